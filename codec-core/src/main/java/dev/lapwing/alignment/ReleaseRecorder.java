package dev.lapwing.alignment;

import dev.lapwing.model.Bytes;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.util.Optional;

/**
 * Makes the release map of audio that streams by. The release comes last, so the attack and sustain must be kept until
 * then; where all channels of them would not fit the memory allowed, the first few stand for the rest.
 */
public final class ReleaseRecorder {
    /**
     * Trades the encoder's memory against the longest sustain that gets a map. 16 MB hold 46 seconds of stereo at 44.1
     * kHz, or 95 seconds of its first channel.
     */
    private static final int MAX_SAMPLES = 1 << 22;

    /** Each channel also keeps the spectrum of the release's start: a real and an imaginary part for each padded frame. */
    private static final int SPECTRUM_SAMPLES_PER_FRAME = 2 * Correlator.PADDING;

    private final int sampleRate;
    private final Metadata metadata;
    private final float[][] kept;
    private long seen;

    private ReleaseRecorder(StreamFormat format, Metadata metadata, int frames) {
        this.sampleRate = format.sampleRate();
        this.metadata = metadata;
        int perChannel = frames + SPECTRUM_SAMPLES_PER_FRAME * ReleaseAnalysis.lookAhead(sampleRate);
        kept = new float[Math.max(1, Math.min(format.channels(), MAX_SAMPLES / perChannel))][frames];
    }

    /** Returns a recorder if the audio has a loop and a release that comes soon enough. A length of -1 is unknown. */
    public static Optional<ReleaseRecorder> of(StreamFormat format, Metadata metadata, long length) {
        NoteLayout layout = layout(metadata, length < 0 ? MAX_SAMPLES : length);
        long frames = (long) layout.sustainEnd() + ReleaseAnalysis.lookAhead(format.sampleRate());
        return layout.hasLoop() && layout.hasRelease() && frames <= MAX_SAMPLES
                ? Optional.of(new ReleaseRecorder(format, metadata, (int) frames))
                : Optional.empty();
    }

    /** Takes the next frames of planar audio. */
    public void add(float[][] samples, int offset, int frames) {
        int count = (int) Math.max(0, Math.min(frames, kept[0].length - seen));
        for (int channel = 0; count > 0 && channel < kept.length; channel++) {
            System.arraycopy(samples[channel], offset, kept[channel], (int) seen, count);
        }
        seen += frames;
    }

    /** Returns the map's bytes, unless the audio turned out to have no loop or no release within what was kept. */
    public Optional<Bytes> finish() {
        NoteLayout layout = layout(metadata, seen);
        boolean complete = (long) layout.sustainEnd() + ReleaseAnalysis.lookAhead(sampleRate) <= kept[0].length;
        return layout.hasLoop() && layout.hasRelease() && complete
                ? Optional.of(
                        new ReleaseAnalysis(kept, sampleRate, layout).map().toBytes())
                : Optional.empty();
    }

    private static NoteLayout layout(Metadata metadata, long frames) {
        return NoteLayout.of(metadata, (int) Math.min(frames, Integer.MAX_VALUE));
    }
}
