package dev.lapwing.sampler;

import dev.lapwing.alignment.NoteLayout;
import org.jspecify.annotations.Nullable;

/**
 * Plays one note at a time: the attack, the loop for as long as the key is down, then a raised-cosine cross-fade into
 * the release, entered in phase, or at its start if no phase fits. Events take effect at the next frame read, so read up
 * to an event's frame and then send it. Playing allocates nothing, and a voice can be used again for any sample. Not
 * safe for use by several threads.
 */
public final class Voice {
    /** The length of the cross-fade unless another is given, in seconds. */
    public static final double DEFAULT_FADE_SECONDS = 0.03;

    /** Longer than any release, and short enough that a fade's frames fit an int at any rate. */
    private static final double LONGEST_FADE_SECONDS = 60;

    private final double fadeSeconds;
    private final CrossFade fade = new CrossFade();
    private @Nullable Sample playing;
    private boolean released;

    /** The next frame of the sustain or, once the note is released, of the release. */
    private int position;

    private float gain;

    /** Makes a silent voice with the default cross-fade. */
    public Voice() {
        this(DEFAULT_FADE_SECONDS);
    }

    /**
     * Makes a silent voice.
     *
     * @param fadeSeconds the length of the cross-fade into the release
     * @throws IllegalArgumentException unless that is from 0 to 60
     */
    public Voice(double fadeSeconds) {
        if (!(fadeSeconds >= 0 && fadeSeconds <= LONGEST_FADE_SECONDS)) {
            throw new IllegalArgumentException("a fade must last from 0 to 60 seconds");
        }
        this.fadeSeconds = fadeSeconds;
    }

    /** Starts a note. One that still sounds is cut off, so give overlapping notes a voice each. */
    public void noteOn(Sample sample) {
        playing = sample;
        released = false;
        position = 0;
        gain = 1;
    }

    /** Starts the cross-fade into the release. Does nothing if the note has reached its release or ended. */
    public void noteOff() {
        Sample sample = playing;
        if (sample == null || released || (sample.hasRelease() && position >= sample.layout.sustainEnd())) {
            return;
        }
        gain = sample.releaseGain(position);
        int entry = sample.releaseFrame(position, gain);
        fade.start(sample, (int) Math.round(fadeSeconds * sample.format().sampleRate()), position, entry, gain);
        position = entry;
        released = true;
    }

    /** Returns whether there is more of the note to read. */
    public boolean isPlaying() {
        Sample sample = playing;
        return sample != null && sounds(sample);
    }

    /**
     * Writes the next frames, interleaved, in the sample's format.
     *
     * @param offset the index in {@code out} of the first value to write
     * @return the number of frames written: fewer than asked for if the note ends, and -1 once it has ended
     * @throws IndexOutOfBoundsException if {@code out} has no room for the frames asked for
     */
    public int read(float[] out, int offset, int frames) {
        Sample sample = playing;
        if (sample == null || !sounds(sample)) {
            return -1;
        }
        int channels = sample.audio.length;
        if (offset < 0 || frames < 0 || offset + (long) frames * channels > out.length) {
            throw new IndexOutOfBoundsException(frames + " frames from index " + offset + " of " + out.length);
        }
        int done = 0;
        while (done < frames && sounds(sample)) {
            int index = offset + done * channels;
            if (released && fade.isRunning(sample)) {
                fade.mix(sample, out, index);
                position++;
                done++;
            } else {
                done += copy(sample, out, index, frames - done);
            }
        }
        return done;
    }

    @Override
    public String toString() {
        return "Voice[" + (isPlaying() ? (released ? "releasing " : "holding ") + playing : "silent") + ", fade "
                + fadeSeconds + " s]";
    }

    private boolean sounds(Sample sample) {
        return position < sample.frames() || (released && fade.isRunning(sample));
    }

    /** Copies as far as the loop's jump or the recording's end. */
    private int copy(Sample sample, float[] out, int index, int frames) {
        NoteLayout layout = sample.layout;
        boolean looping = !released && layout.hasLoop();
        int count = Math.min(frames, (looping ? layout.loopEnd() : sample.frames()) - position);
        int channels = sample.audio.length;
        for (int channel = 0; channel < channels; channel++) {
            float[] samples = sample.audio[channel];
            for (int i = 0; i < count; i++) {
                out[index + i * channels + channel] = gain * samples[position + i];
            }
        }
        position += count;
        if (looping && position == layout.loopEnd()) {
            position = layout.loopStart();
        }
        return count;
    }
}
