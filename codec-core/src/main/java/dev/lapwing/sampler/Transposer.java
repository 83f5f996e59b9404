package dev.lapwing.sampler;

import dev.lapwing.resample.Interpolator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a note faster or slower. It takes from the note only what the frames asked for depend on, so a key is lifted at
 * the same place whatever the size of the reads.
 */
final class Transposer {
    /** The frames that the window can move on by, before what is still needed is copied to its start. */
    private static final int SPARE_FRAMES = 1024;

    private final Note note;
    private @Nullable Interpolator interpolator;
    private float[] window = new float[0];
    private double ratio;
    private int channels;
    private int reach;

    /** The note's frame at the start of the window, and the one after the last that the window holds. */
    private long first;

    private long filled;

    /** The frames that the note has given, and those made of them. */
    private long taken;

    private long made;

    Transposer(Note note) {
        this.note = note;
    }

    /** Begins with the note's first frame, at so many of its frames to each of the output's. */
    void start(double newRatio, int newChannels) {
        ratio = newRatio;
        channels = newChannels;
        made = 0;
        taken = 0;
        filled = 0;
        interpolator = ratio == 1 ? null : Interpolator.of(ratio);
        if (interpolator != null) {
            reach = Interpolator.reach(ratio);
            first = -reach;
            int size = (3 * reach + SPARE_FRAMES) * channels;
            if (window.length < size) {
                window = new float[size];
            }
            Arrays.fill(window, 0, reach * channels, 0);
        }
    }

    boolean isPlaying() {
        return note.isPlaying() || made * ratio < taken;
    }

    /** Writes interleaved frames, and returns how many there were. */
    int read(float[] out, int offset, int frames) {
        Interpolator through = interpolator;
        if (through == null) {
            return note.read(out, offset, frames);
        }
        long lastNeeded = (long) ((made + frames - 1) * ratio) + reach;
        int done = 0;
        for (; done < frames; done++, made++) {
            double place = made * ratio;
            long frame = (long) place;
            if (frame + reach >= filled) {
                fill(frame, lastNeeded);
            }
            if (!isPlaying()) {
                break;
            }
            int index = offset + done * channels;
            Arrays.fill(out, index, index + channels, 0);
            through.add(window, channels, (int) (frame - first), place - frame, out, index);
        }
        return done;
    }

    /** Brings in what lies around a frame, and as much more as there is room for, up to a last one. */
    private void fill(long frame, long lastNeeded) {
        int room = window.length / channels;
        if (frame + reach >= first + room) {
            long kept = frame - reach;
            System.arraycopy(window, (int) (kept - first) * channels, window, 0, (int) (filled - kept) * channels);
            first = kept;
        }
        int at = (int) (filled - first);
        int count = (int) Math.min(room - at, lastNeeded + 1 - filled);
        int read = note.read(window, at * channels, count);
        Arrays.fill(window, (at + read) * channels, (at + count) * channels, 0);
        taken += read;
        filled += count;
    }
}
