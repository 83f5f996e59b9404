package dev.lapwing.stream;

import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.coding.SeamPatch;
import dev.lapwing.container.Timeline;
import dev.lapwing.encode.PacketEncoder;
import dev.lapwing.encode.PacketJob;
import dev.lapwing.transform.Lapping;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The frames that one packet completes (section 2.5): the tail of the packet before, whose overlap had to wait, and
 * its own frames but for its own tail.
 *
 * <pre>
 * index 0       reach                 packetFrames
 *       | carried | this packet ........... | tail |
 * </pre>
 *
 * <p>{@link #decode} writes from {@code reach} on and {@link #carryFrom} below it, so they may run at the same time.
 */
final class Window {
    private final Timeline timeline;
    private final int reach;
    private final float[][] samples;
    private final int[] overlaps;
    private long number;
    private int end;
    private boolean lost;
    private boolean followsLoss;
    private int begin;

    Window(Timeline timeline, int channels) {
        this.timeline = timeline;
        reach = timeline.reach();
        samples = new float[channels][reach + timeline.packetFrames()];
        overlaps = new int[channels];
    }

    float[][] samples() {
        return samples;
    }

    long number() {
        return number;
    }

    /** Returns the frame at index 0, which is negative in the first window. */
    long origin() {
        return timeline.firstFrame(number) - reach;
    }

    /** Returns the index of the first finished frame. */
    int begin() {
        return begin;
    }

    /** Returns the index after the last finished frame. */
    int end() {
        return end;
    }

    boolean contains(long frame) {
        return frame >= origin() + begin && frame < origin() + end;
    }

    /** Decodes a payload, and leaves both of its edges folded. */
    void decode(PacketDecoder decoder, byte[] bytes, int from, int length, int frames) {
        decoder.decode(bytes, from, length, frames, samples, reach);
        for (int c = 0; c < overlaps.length; c++) {
            overlaps[c] = decoder.leftOverlap(c);
        }
    }

    /** Returns a packet's payload, and takes the frames that decoding it would give. */
    byte[] encode(PacketEncoder encoder, PacketJob job, double quality) {
        return encoder.encode(job, quality, samples, reach, overlaps);
    }

    /** Takes over the tail of the window before, which may be this very one, or none at the start or after a seek. */
    void carryFrom(@Nullable Window previous) {
        followsLoss = previous != null && previous.lost;
        begin = previous == null ? 2 * reach : 0;
        for (int c = 0; c < samples.length; c++) {
            if (previous == null) {
                Arrays.fill(samples[c], 0, reach, 0);
            } else {
                System.arraycopy(previous.samples[c], timeline.packetFrames(), samples[c], 0, reach);
            }
        }
    }

    /** Joins the decoded packet to the carried tail. */
    void join(long packet, int frames, boolean last) {
        place(packet, frames, last, false);
        for (int c = 0; c < samples.length && !followsLoss; c++) {
            Lapping.unfold(samples[c], reach, overlaps[c]);
        }
    }

    /** Adds a packet's patch to the joined frames. */
    void patch(SeamPatch patches, byte[] bytes, int from, int length) {
        int first = number == 0 ? reach : 0;
        patches.apply(bytes, from, length, samples, first, end - first);
    }

    /** Brings the sound back gently if the packet before was lost (section 2.6). */
    void recover() {
        for (int c = 0; c < samples.length && followsLoss; c++) {
            Arrays.fill(samples[c], 0, reach, 0);
            fade(samples[c], reach, false);
        }
    }

    /** Stands in for a lost packet: the carried tail fades out, and silence follows. */
    void conceal(long packet, int frames, boolean last) {
        place(packet, frames, last, true);
        for (float[] channel : samples) {
            fade(channel, 0, true);
            Arrays.fill(channel, reach, channel.length, 0);
        }
    }

    /** Returns the largest magnitude among the finished frames, or the peak before them if that is larger. */
    float peak(float before) {
        float peak = before;
        for (float[] channel : samples) {
            for (int i = begin; i < end; i++) {
                // A new peak is rare, which makes this faster than Math.max.
                if (Math.abs(channel[i]) > peak) {
                    peak = Math.abs(channel[i]);
                }
            }
        }
        return peak;
    }

    private void place(long packet, int frames, boolean last, boolean isLost) {
        number = packet;
        lost = isLost;
        begin = packet == 0 ? reach : begin;
        end = last ? reach + frames : timeline.packetFrames();
    }

    private void fade(float[] channel, int from, boolean out) {
        for (int i = 0; i < reach; i++) {
            float t = (out ? reach - i - 0.5f : i + 0.5f) / reach;
            channel[from + i] *= t * t * (3 - 2 * t);
        }
    }
}
