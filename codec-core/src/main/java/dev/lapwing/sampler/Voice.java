package dev.lapwing.sampler;

import dev.lapwing.model.Limits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Plays one note at a time: the attack, the loop for as long as the key is down, then a raised-cosine cross-fade into
 * the release, entered in phase, or at its start if no phase fits. Events take effect at the next frame read, so read up
 * to an event's frame and then send it. A voice can be used again for any sample. Only {@code noteOn} may allocate, and
 * only when a note needs more than those before it. Not safe for use by several threads.
 */
public final class Voice {
    /** The length of the cross-fade unless another is given, in seconds. */
    public static final double DEFAULT_FADE_SECONDS = 0.03;

    /** Longer than any release, and short enough that a fade's frames fit an int at any rate. */
    private static final double LONGEST_FADE_SECONDS = 60;

    /** A note that is cut off fades for this long. Much less would thump in the bass. */
    private static final double CUT_SECONDS = 0.02;

    /** Twelve octaves leave nothing to hear, and the resampler's work and memory grow with the ratio. */
    private static final int MOST_RATIO = 1 << 12;

    private static final int HIGHEST_KEY = 127;
    private static final int MIDDLE_C = 60;

    private final double fadeSeconds;
    private final Note note;
    private final Transposer transposer;
    private final Remnant remnant = new Remnant();
    private @Nullable Sample playing;
    private int outputRate;

    /** Makes a silent voice with the default cross-fade. */
    public Voice() {
        this(DEFAULT_FADE_SECONDS);
    }

    /**
     * Makes a silent voice.
     *
     * @param fadeSeconds the length of the cross-fade into the release, for a sample at its own pitch
     * @throws IllegalArgumentException unless that is from 0 to 60
     */
    public Voice(double fadeSeconds) {
        if (!(fadeSeconds >= 0 && fadeSeconds <= LONGEST_FADE_SECONDS)) {
            throw new IllegalArgumentException("a fade must last from 0 to 60 seconds");
        }
        this.fadeSeconds = fadeSeconds;
        note = new Note(fadeSeconds);
        transposer = new Transposer(note);
    }

    /** Starts a note at the sample's own pitch and rate. One that still sounds fades out under it in 20 ms. */
    public void noteOn(Sample sample) {
        start(sample, 1, sample.format().sampleRate());
    }

    /**
     * Starts a note at any pitch and rate. One that still sounds fades out under it in 20 ms. The resampler reads about
     * 60 frames ahead, so the note's release begins that much after {@link #noteOff}.
     *
     * @param key the MIDI note, from 0 to 127, which may be fractional. A sample without a {@link Sample#pitch} is
     *     taken to be note 60
     * @param sampleRate the frames per second that {@link #read} is to deliver
     * @throws IllegalArgumentException if the key is out of range, or the rate is outside the {@link Limits}
     */
    public void noteOn(Sample sample, double key, int sampleRate) {
        if (!(key >= 0 && key <= HIGHEST_KEY)) {
            throw new IllegalArgumentException("key " + key + " is outside the range of 0 to 127");
        }
        if (sampleRate < Limits.MIN_SAMPLE_RATE || sampleRate > Limits.MAX_SAMPLE_RATE) {
            throw new IllegalArgumentException("a voice cannot play at " + sampleRate + " Hz");
        }
        double root = sample.pitch().isPresent()
                ? sample.pitch().get().rootNote() + sample.pitch().get().cents() / 100
                : MIDDLE_C;
        double ratio = Math.pow(2, (key - root) / 12) * sample.format().sampleRate() / sampleRate;
        start(sample, Math.min(MOST_RATIO, ratio), sampleRate);
    }

    private void start(Sample sample, double ratio, int sampleRate) {
        Sample old = playing;
        if (old != null && isPlaying()) {
            int frames = (int) (CUT_SECONDS * outputRate);
            int channels = old.audio.channels();
            remnant.take(read(remnant.room(frames * channels), 0, frames), channels, frames);
        }
        playing = sample;
        outputRate = sampleRate;
        note.start(sample);
        transposer.start(ratio, sample.audio.channels());
    }

    /** Starts the cross-fade into the release. Does nothing if the note has reached its release or ended. */
    public void noteOff() {
        note.release();
    }

    /** Returns whether there is more of the note to read. */
    public boolean isPlaying() {
        return transposer.isPlaying() || remnant.remaining() > 0;
    }

    /**
     * Writes the next frames, interleaved, with the sample's channels.
     *
     * @param offset the index in {@code out} of the first value to write
     * @return the number of frames written: fewer than asked for if the note ends, and -1 once it has ended
     * @throws IndexOutOfBoundsException if {@code out} has no room for the frames asked for
     */
    public int read(float[] out, int offset, int frames) {
        Sample sample = playing;
        if (sample == null || !isPlaying()) {
            return -1;
        }
        int channels = sample.audio.channels();
        if (offset < 0 || frames < 0 || offset + (long) frames * channels > out.length) {
            throw new IndexOutOfBoundsException(frames + " frames from index " + offset + " of " + out.length);
        }
        int own = transposer.read(out, offset, frames);
        int count = Math.max(own, Math.min(frames, remnant.remaining()));
        Arrays.fill(out, offset + own * channels, offset + count * channels, 0);
        remnant.addTo(out, offset, count, channels);
        return count;
    }

    @Override
    public String toString() {
        return "Voice[" + (isPlaying() ? (note.isReleased() ? "releasing " : "holding ") + playing : "silent")
                + ", fade " + fadeSeconds + " s]";
    }

    /** The fading end of a note that another has cut off. */
    private static final class Remnant {
        private float[] samples = new float[0];
        private float[] spare = new float[0];
        private int channels;
        private int position;
        private int frames;

        /** Returns an array for the frames that {@link #take} will take. It is not the one that is being played. */
        float[] room(int size) {
            if (spare.length < size) {
                spare = new float[size];
            }
            return spare;
        }

        /** Takes frames from the room, and fades them by a raised cosine that reaches silence after {@code fadeFrames}. */
        void take(int count, int newChannels, int fadeFrames) {
            float[] taken = spare;
            spare = samples;
            samples = taken;
            channels = newChannels;
            position = 0;
            frames = count;
            for (int frame = 0; frame < count; frame++) {
                float gain = (float) (0.5 + 0.5 * Math.cos(Math.PI * frame / fadeFrames));
                for (int channel = 0; channel < channels; channel++) {
                    samples[frame * channels + channel] *= gain;
                }
            }
        }

        int remaining() {
            return frames - position;
        }

        /** Adds its next frames. Missing channels repeat those that there are, and an output with fewer gets their mean. */
        void addTo(float[] out, int offset, int count, int outChannels) {
            for (int frame = 0; frame < count && position < frames; frame++, position++) {
                for (int channel = 0; channel < outChannels; channel++) {
                    float sum = 0;
                    int sources = 0;
                    for (int source = channel % channels; source < channels; source += outChannels) {
                        sum += samples[position * channels + source];
                        sources++;
                    }
                    out[offset + frame * outChannels + channel] += sum / sources;
                }
            }
        }
    }
}
