package dev.lapwing.sampler;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A recorded note in memory: an attack, a sustain and a release. The sustain repeats the metadata's first loop, in its
 * direction, and the release starts at its last cue, if that comes after the loop's start. Markers past the end of the
 * audio are ignored. Any number of voices on any threads may share a sample.
 */
public final class Sample {
    private static final int READ_FRAMES = 4096;

    final float[][] audio;
    final NoteLayout layout;
    private final StreamFormat format;
    private final @Nullable ReleaseEntry alignment;
    private final @Nullable AttackLevel attack;

    private Sample(
            StreamFormat format,
            float[][] audio,
            NoteLayout layout,
            @Nullable ReleaseEntry alignment,
            @Nullable AttackLevel attack) {
        this.format = format;
        this.audio = audio;
        this.layout = layout;
        this.alignment = alignment;
        this.attack = attack;
    }

    /** Decodes a whole stream, from its start, and leaves the decoder open. The decoder must not be set to loop. */
    public static Sample read(LapwingDecoder decoder) throws IOException {
        decoder.seek(0);
        int channels = decoder.format().channels();
        float[] block = new float[READ_FRAMES * channels];
        float[][] audio = new float[channels][READ_FRAMES];
        int frames = 0;
        for (int count; (count = decoder.read(block, 0, READ_FRAMES)) >= 0; frames += count) {
            if (count > audio[0].length - frames) {
                resize(audio, Math.multiplyExact(audio[0].length, 2));
            }
            for (int i = 0; i < count * channels; i++) {
                audio[i % channels][frames + i / channels] = block[i];
            }
        }
        resize(audio, frames);
        return of(audio, decoder.format(), decoder.info().metadata());
    }

    /**
     * Makes a sample of audio from elsewhere. If the metadata has a release but no map for it, or a loop that does
     * not run forwards, the audio is analysed here.
     *
     * @param audio an array for each channel, full scale 1; the sample keeps them, so they must not change
     * @throws IllegalArgumentException if the arrays differ in length, or in number from the format's channels
     */
    public static Sample of(float[][] audio, StreamFormat format, Metadata metadata) {
        if (audio.length != format.channels()) {
            throw new IllegalArgumentException(audio.length + " arrays for " + format.channels() + " channels");
        }
        for (float[] channel : audio) {
            if (channel.length != audio[0].length) {
                throw new IllegalArgumentException("the channels differ in length");
            }
        }
        int rate = format.sampleRate();
        NoteLayout marked = NoteLayout.of(metadata, audio[0].length);
        Loop loop = NoteLayout.sustainLoop(metadata, audio[0].length);
        if (loop == null || loop.direction() == Loop.Direction.FORWARD) {
            Bytes stored = metadata.releaseMap().orElse(null);
            ReleaseEntry alignment = marked.hasRelease() ? ReleaseEntry.of(audio, rate, marked, stored) : null;
            return of(format, audio, marked, alignment, marked.attackEnd());
        }
        Unrolled note = new Unrolled(audio, rate, marked, loop.direction());
        ReleaseEntry alignment = marked.hasRelease() ? ReleaseEntry.of(note, rate, marked.attackEnd()) : null;
        return of(format, note.audio, note.layout, alignment, marked.attackEnd());
    }

    private static Sample of(
            StreamFormat format, float[][] audio, NoteLayout layout, @Nullable ReleaseEntry alignment, int attackEnd) {
        AttackLevel attack = alignment == null
                ? null
                : new AttackLevel(
                        audio,
                        format.sampleRate(),
                        layout,
                        attackEnd,
                        alignment.map().period());
        return new Sample(format, audio, layout, alignment, attack);
    }

    /** Returns the format of the audio, which is also what a voice delivers. */
    public StreamFormat format() {
        return format;
    }

    /** Returns whether there is a recorded release. Without one, a released note fades to silence. */
    public boolean hasRelease() {
        return layout.hasRelease();
    }

    /** Returns a sample that shares this one's audio but always enters the release at its first frame. */
    public Sample withoutAlignment() {
        return new Sample(format, audio, layout, null, attack);
    }

    /** Two samples are equal if they have the same audio and markers, and enter their releases alike. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sample sample
                && format.equals(sample.format)
                && layout.equals(sample.layout)
                && Objects.equals(alignment, sample.alignment)
                && Arrays.deepEquals(audio, sample.audio);
    }

    @Override
    public int hashCode() {
        return Objects.hash(format, layout, frames());
    }

    @Override
    public String toString() {
        String release = alignment == null ? "an unaligned release" : "an aligned release";
        return "Sample[" + format.sampleRate() + " Hz, " + audio.length
                + (audio.length == 1 ? " channel, " : " channels, ")
                + (layout.hasLoop() ? "a loop of " + (layout.loopEnd() - layout.loopStart()) + " frames" : "no loop")
                + ", " + (hasRelease() ? release : "no release") + "]";
    }

    int frames() {
        return audio[0].length;
    }

    /** The frame that a note released at a position fades into; at or past the end, that is silence. */
    int releaseFrame(int position, float gain) {
        return hasRelease()
                ? layout.release() + (alignment == null ? 0 : alignment.offset(this, position, gain))
                : frames();
    }

    float releaseGain(int position) {
        return attack == null ? 1 : attack.gain(position);
    }

    /** Whether a fade from a position is to make up for a poor fit; only an aligned one does. */
    boolean liftsFadeAt(int position) {
        return alignment != null && position < alignment.liftsBefore();
    }

    /** Past the recording's end there is silence. */
    float at(int channel, long frame) {
        return frame < frames() ? audio[channel][(int) frame] : 0;
    }

    private static void resize(float[][] audio, int frames) {
        for (int channel = 0; channel < audio.length; channel++) {
            audio[channel] = Arrays.copyOf(audio[channel], frames);
        }
    }
}
