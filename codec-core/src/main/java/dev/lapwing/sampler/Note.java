package dev.lapwing.sampler;

import org.jspecify.annotations.Nullable;

/** Plays a sample frame by frame as it was recorded: the attack, the loop, and the fade into the release. */
final class Note {
    private final double fadeSeconds;
    private final CrossFade fade = new CrossFade();
    private @Nullable Sample playing;
    private boolean released;

    /** The next frame of the sustain or, once the note is released, of the release. */
    private int position;

    private float gain;

    Note(double fadeSeconds) {
        this.fadeSeconds = fadeSeconds;
    }

    void start(Sample sample) {
        playing = sample;
        released = false;
        position = 0;
        gain = 1;
    }

    void release() {
        Sample sample = playing;
        if (sample == null || released || position >= sample.shape.liftEnd()) {
            return;
        }
        gain = sample.releaseGain(position);
        int entry = sample.releaseFrame(position, gain);
        fade.start(sample, (int) Math.round(fadeSeconds * sample.format().sampleRate()), position, entry, gain);
        position = entry;
        released = true;
    }

    boolean isReleased() {
        return released;
    }

    boolean isPlaying() {
        Sample sample = playing;
        return sample != null && (position < end(sample) || (released && fade.isRunning(sample)));
    }

    /** Writes interleaved frames, and returns how many there were. */
    int read(float[] out, int offset, int frames) {
        Sample sample = playing;
        int done = 0;
        while (sample != null && done < frames && isPlaying()) {
            int index = offset + done * sample.audio.channels();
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

    private int end(Sample sample) {
        return released ? sample.audio.frames() : sample.shape.heldEnd();
    }

    /** Copies as far as the loop's jump or the recording's end. */
    private int copy(Sample sample, float[] out, int index, int frames) {
        int count = Math.min(frames, end(sample) - position);
        int channels = sample.audio.channels();
        for (int channel = 0; channel < channels; channel++) {
            for (int i = 0; i < count; i++) {
                out[index + i * channels + channel] = gain * sample.audio.at(channel, (long) position + i);
            }
        }
        position += count;
        if (!released && sample.shape.layout().hasLoop() && position == end(sample)) {
            position = sample.shape.layout().loopStart();
        }
        return count;
    }
}
