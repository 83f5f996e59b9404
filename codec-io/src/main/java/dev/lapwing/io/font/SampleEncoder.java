package dev.lapwing.io.font;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/**
 * Encodes one track or a pair. Samples are normalised, so coding noise lifts their peaks past what an SF2 can hold, and
 * a peak that is clipped in a loop ticks on every pass. Such a sample is coded again, a little softer or else finer.
 */
final class SampleEncoder {
    private static final int BLOCK_FRAMES = 8192;

    /** Clipping off less than this, which is 72 dB down, is not heard. A short loop at full scale is within it. */
    private static final double HARMLESS_PEAK = 1 + 0x1p-12;

    /** The next try's noise is not the same, so it aims a little lower than the last one needed. */
    private static final double AIMED_PEAK = 0.995;

    /** Half a decibel, which is not noticed from one key to the next. */
    private static final double LEAST_GAIN = 0.944;

    private static final double QUALITY_STEP = 1;
    private static final double BEST_QUALITY = 10;

    private final List<Track> tracks;
    private final StreamFormat format;
    private final List<Loop> loops;

    SampleEncoder(List<Track> tracks, int bits) throws LimitExceededException {
        this.tracks = tracks;
        // The rate only guides the coding. A synthesizer takes the one in the tables.
        int rate = (int) Math.max(
                Limits.MIN_SAMPLE_RATE,
                Math.min(Limits.MAX_SAMPLE_RATE, tracks.get(0).first.rate()));
        int speakers = StreamFormat.of(rate, tracks.size()).channelMask();
        format = new StreamFormat(rate, tracks.size(), speakers, SampleType.ofIntegerBits(bits));
        loops = tracks.stream()
                .flatMap(track -> track.loops.stream())
                .distinct()
                .toList();
        if (loops.size() > Limits.MAX_LOOPS) {
            String name = tracks.get(0).first.name();
            throw new LimitExceededException("number of loops in \"" + name + "\"", loops.size(), Limits.MAX_LOOPS);
        }
    }

    byte[] encode(EncoderOptions options) throws IOException {
        double gain = 1;
        double quality = options.quality();
        while (true) {
            byte[] coded = encode(options.withQuality(quality), (float) gain);
            double peak = peakInLoops(coded);
            if (peak <= HARMLESS_PEAK || (gain <= LEAST_GAIN && quality >= BEST_QUALITY)) {
                return coded;
            }
            double needed = gain * AIMED_PEAK / peak;
            gain = Math.max(LEAST_GAIN, needed);
            quality = needed < LEAST_GAIN ? Math.min(BEST_QUALITY, quality + QUALITY_STEP) : quality;
        }
    }

    private byte[] encode(EncoderOptions options, float gain) throws IOException {
        int channels = tracks.size();
        long length = tracks.get(0).frames();
        ByteArrayOutputStream coded = new ByteArrayOutputStream();
        try (Track.Reader left = tracks.get(0).open();
                Track.Reader right = channels == 2 ? tracks.get(1).open() : null;
                LapwingEncoder encoder = LapwingEncoder.open(
                        coded, format, Metadata.builder().loops(loops).build(), options)) {
            float[] side = new float[BLOCK_FRAMES];
            float[] block = new float[BLOCK_FRAMES * channels];
            for (long done = 0; done < length; done += BLOCK_FRAMES) {
                int frames = (int) Math.min(BLOCK_FRAMES, length - done);
                for (int channel = 0; channel < channels; channel++) {
                    (channel == 0 || right == null ? left : right).read(side, frames);
                    for (int i = 0; i < frames; i++) {
                        block[i * channels + channel] = gain * side[i];
                    }
                }
                encoder.write(block, 0, frames);
            }
        }
        return coded.toByteArray();
    }

    /** Returns the peak from the first loop's start to the last one's end, or 0 if nothing in the stream is too high. */
    private double peakInLoops(byte[] coded) throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(coded)) {
            if (loops.isEmpty() || decoder.info().peak() <= HARMLESS_PEAK) {
                return 0;
            }
            decoder.seek(loops.stream().mapToLong(Loop::start).min().orElseThrow());
            long end = loops.stream().mapToLong(Loop::end).max().orElseThrow();
            float[] block = new float[BLOCK_FRAMES * format.channels()];
            float peak = 0;
            while (decoder.position() < end) {
                int frames = decoder.read(block, 0, (int) Math.min(BLOCK_FRAMES, end - decoder.position()));
                for (int i = 0; i < frames * format.channels(); i++) {
                    peak = Math.max(peak, Math.abs(block[i]));
                }
            }
            return peak;
        }
    }
}
