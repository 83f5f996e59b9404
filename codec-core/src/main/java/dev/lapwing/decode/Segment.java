package dev.lapwing.decode;

import dev.lapwing.container.Timeline;
import dev.lapwing.transform.Mdct;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The frames that one packet completes (section 2.5): the tail of the packet before, whose overlap had to wait, and its
 * own frames but for its own tail. Frames count from the packet's first.
 *
 * <pre>
 *  -tail     0                                packetFrames
 *  | carried | this packet ............. | tail |
 * </pre>
 *
 * <p>They are finished a run at a time, and the buffer slides on over those that have been shown. So it holds one tail
 * and one block, unless a packet is decoded whole.
 */
final class Segment {
    private final Timeline timeline;
    private final int tail;
    private final float[][] samples;
    private long number;
    private boolean lost;
    private boolean followsLoss;

    /** The index of frame 0, which sliding makes negative. */
    private int zero;

    /** The frames in the buffer that still count. */
    private int keptFrom;

    private int decodedTo;

    /** The run of finished frames that is on show. */
    private int from;

    private int to;

    Segment(Timeline timeline, int channels, int expectedBlock) {
        this.timeline = timeline;
        tail = timeline.tailFrames();
        samples = new float[channels][tail + Math.max(tail, Math.min(2 * tail, expectedBlock))];
    }

    float[][] samples() {
        return samples;
    }

    long number() {
        return number;
    }

    boolean isLostBefore(long packet) {
        return lost && number < packet;
    }

    /** Returns the index of one of the packet's frames. */
    int indexOf(int frame) {
        return zero + frame;
    }

    /** Returns the first frame of the run on show. */
    int from() {
        return from;
    }

    /** Returns the frame after that run. */
    int to() {
        return to;
    }

    /** Returns whether the run on show starts after a frame of the stream. */
    boolean isPast(long position) {
        return position < timeline.firstFrame(number) + from;
    }

    /** Returns whether the run on show has a frame of the stream. */
    boolean holds(long position) {
        return !isPast(position) && position < timeline.firstFrame(number) + to;
    }

    /** Points a run at the finished frames from one that this holds. */
    void show(long position, FrameRun run) {
        run.set(samples, zero + (int) (position - timeline.firstFrame(number)), zero + to);
    }

    /** Takes over the tail of the segment before, which may be this very one, or none at the start or after a seek. */
    void carryFrom(@Nullable Segment previous, long packet) {
        for (int c = 0; c < samples.length; c++) {
            if (previous == null) {
                Arrays.fill(samples[c], 0, tail, 0);
            } else {
                System.arraycopy(
                        previous.samples[c], previous.indexOf(timeline.packetFrames() - tail), samples[c], 0, tail);
            }
        }
        followsLoss = previous != null && previous.lost;
        lost = false;
        number = packet;
        to = packet == 0 ? 0 : previous == null ? tail : -tail;
        from = to;
    }

    /** Drops all but the carried tail. */
    void clear() {
        zero = tail;
        keptFrom = -tail;
        decodedTo = tail;
    }

    /** Makes room for the frames before one, by sliding if that is enough. */
    void reserve(int end) {
        if (zero + end > samples[0].length) {
            int length = end - keptFrom <= samples[0].length ? 0 : tail + timeline.packetFrames();
            for (int c = 0; c < samples.length; c++) {
                float[] target = length == 0 ? samples[c] : new float[length];
                System.arraycopy(samples[c], zero + keptFrom, target, 0, decodedTo - keptFrom);
                samples[c] = target;
            }
            zero = -keptFrom;
        }
        decodedTo = Math.max(decodedTo, end);
    }

    /** Joins a channel's first frames to the carried tail. */
    void join(int channel, int overlap) {
        if (!followsLoss) {
            Mdct.unfold(samples[channel], zero, overlap);
        }
    }

    /** Puts the frames from the last run's end to another on show, and lets go of them once there is need. */
    void finishTo(int end) {
        from = to;
        to = end;
        keptFrom = end;
    }

    /** Brings the sound back gently if the packet before was lost (section 2.6). The packet must be whole. */
    void recover() {
        for (int c = 0; c < samples.length && followsLoss; c++) {
            Arrays.fill(samples[c], 0, tail, 0);
            fade(samples[c], tail, false);
        }
    }

    /** Stands in for a lost packet: the carried tail fades out, and silence follows. */
    void conceal() {
        lost = true;
        clear();
        reserve(timeline.packetFrames());
        for (float[] channel : samples) {
            fade(channel, 0, true);
            Arrays.fill(channel, tail, channel.length, 0);
        }
    }

    private void fade(float[] channel, int start, boolean out) {
        for (int i = 0; i < tail; i++) {
            float t = (out ? tail - i - 0.5f : i + 0.5f) / tail;
            channel[start + i] *= t * t * (3 - 2 * t);
        }
    }
}
