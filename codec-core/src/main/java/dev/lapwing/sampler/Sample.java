package dev.lapwing.sampler;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A recorded note in memory: an attack, a sustain and a release. The sustain repeats the metadata's first loop, in its
 * direction, and the release starts at its last cue, if that comes after the loop's start. Markers past the end of the
 * audio are ignored. The audio is held in 16 bits, scaled to its level at each moment. Any number of voices on any
 * threads may share a sample.
 */
public final class Sample {
    private static final int READ_FRAMES = 4096;

    final PackedAudio audio;
    final Shape shape;
    private final StreamFormat format;
    private final Optional<Pitch> pitch;
    private final @Nullable ReleaseEntry alignment;
    private final @Nullable AttackLevel attack;

    private Sample(Recording note, StreamFormat format, Optional<Pitch> pitch, @Nullable Bytes storedMap) {
        this.format = format;
        this.pitch = pitch;
        audio = new PackedAudio(note.audio());
        shape = note.shape();
        int rate = format.sampleRate();
        alignment = shape.layout().hasRelease() ? ReleaseEntry.of(note, rate, storedMap) : null;
        attack = alignment == null
                ? null
                : new AttackLevel(audio, rate, shape, alignment.map().period());
    }

    private Sample(Sample aligned) {
        format = aligned.format;
        pitch = aligned.pitch;
        audio = aligned.audio;
        shape = aligned.shape;
        alignment = null;
        attack = aligned.attack;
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
     * @param audio an array for each channel, full scale 1; the sample makes its own copy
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
        Recording note = Recording.of(audio, format.sampleRate(), metadata);
        return new Sample(note, format, metadata.pitch(), metadata.releaseMap().orElse(null));
    }

    /**
     * Returns a sample with this one's attack, sustain and pitch, and a release that was recorded apart. The two are
     * analysed here, so that the release is entered in phase.
     *
     * @param release the release from its release cue on or, if it has none, from its first frame
     * @throws IllegalArgumentException if that is empty, or differs in its sample rate or its number of channels
     */
    public Sample withRelease(Sample release) {
        if (release.format.sampleRate() != format.sampleRate() || release.audio.channels() != audio.channels()) {
            throw new IllegalArgumentException("the release must have the note's rate and channels, but it is "
                    + release + " and the note is " + this);
        }
        if (release.audio.frames() == 0) {
            throw new IllegalArgumentException("the release is empty");
        }
        return new Sample(Recording.joined(this, release), format, pitch, null);
    }

    /** Returns the format of the audio. A voice delivers these channels. */
    public StreamFormat format() {
        return format;
    }

    /** Returns the root note, if the metadata had one. */
    public Optional<Pitch> pitch() {
        return pitch;
    }

    /** Returns whether there is a recorded release. Without one, a released note fades to silence. */
    public boolean hasRelease() {
        return shape.layout().hasRelease();
    }

    /** Returns a sample that shares this one's audio but always enters the release at its first frame. */
    public Sample withoutAlignment() {
        return new Sample(this);
    }

    /** Two samples are equal if they have the same audio, markers and pitch, and enter their releases alike. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sample sample
                && format.equals(sample.format)
                && pitch.equals(sample.pitch)
                && shape.equals(sample.shape)
                && Objects.equals(alignment, sample.alignment)
                && audio.equals(sample.audio);
    }

    @Override
    public int hashCode() {
        return Objects.hash(format, shape, audio.frames());
    }

    @Override
    public String toString() {
        NoteLayout layout = shape.layout();
        String release = alignment == null ? "an unaligned release" : "an aligned release";
        return "Sample[" + format.sampleRate() + " Hz, " + audio.channels()
                + (audio.channels() == 1 ? " channel, " : " channels, ")
                + (layout.hasLoop() ? "a loop of " + (layout.loopEnd() - layout.loopStart()) + " frames" : "no loop")
                + ", " + (hasRelease() ? release : "no release") + "]";
    }

    /** The frame that a note released at a position fades into; at or past the end, that is silence. */
    int releaseFrame(int position, float gain) {
        return hasRelease()
                ? shape.layout().release() + (alignment == null ? 0 : alignment.offset(this, position, gain))
                : audio.frames();
    }

    float releaseGain(int position) {
        return attack == null ? 1 : attack.gain(position);
    }

    /** Whether a fade from a position is to make up for a poor fit; only an aligned one does. */
    boolean liftsFadeAt(int position) {
        return alignment != null && position < alignment.liftsBefore();
    }

    private static void resize(float[][] audio, int frames) {
        for (int channel = 0; channel < audio.length; channel++) {
            audio[channel] = Arrays.copyOf(audio[channel], frames);
        }
    }

    /** A release is recorded from the full tone. This turns it down for a note that has not yet grown that loud. */
    private static final class AttackLevel {
        /** Long enough to even out wind noise, and short enough to follow an attack. */
        private static final double SHORTEST_MEASURE_SECONDS = 0.02;

        /** An attack is over within 0.5 dB of the full power. Any nearer, and a tone that wavers would never have grown. */
        private static final double GROWN_POWER = 0.9;

        private final PackedAudio audio;
        private final int measuredFrames;
        private final double fullPower;
        private final int grownAt;

        AttackLevel(PackedAudio audio, int sampleRate, Shape shape, double period) {
            this.audio = audio;
            // Whole periods, so that the level does not depend on the phase.
            measuredFrames = (int) Math.round(period * Math.ceil(SHORTEST_MEASURE_SECONDS * sampleRate / period));
            fullPower = fullPower(shape.layout());
            int attackEnd = shape.attackEnd();
            int end = 0;
            while (end < attackEnd && power(end - measuredFrames / 2) < GROWN_POWER * fullPower) {
                end += measuredFrames / 2;
            }
            grownAt = Math.min(end, attackEnd);
        }

        /** Returns the gain, at most 1, of a release that takes over at a position. */
        float gain(int position) {
            return position >= grownAt
                    ? 1
                    : (float) Math.sqrt(Math.min(1, power(position - measuredFrames / 2) / fullPower));
        }

        /** The release's power, unless the held note never has that much, as before the thump of a key. */
        private double fullPower(NoteLayout layout) {
            double release = power(layout.release());
            int heldEnd = layout.hasLoop() ? layout.loopEnd() : layout.release();
            double loudest = 0;
            for (int from = 0; from + measuredFrames <= heldEnd && loudest < release; from += measuredFrames) {
                loudest = Math.max(loudest, power(from));
            }
            return heldEnd < measuredFrames ? release : Math.min(release, loudest);
        }

        private double power(int from) {
            int start = Math.max(0, from);
            int end = Math.min(from + measuredFrames, audio.frames());
            double sum = 0;
            for (int channel = 0; channel < audio.channels(); channel++) {
                for (int i = start; i < end; i++) {
                    double sample = audio.at(channel, i);
                    sum += sample * sample;
                }
            }
            return sum / (end - start);
        }
    }
}
