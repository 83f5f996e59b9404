package dev.lapwing.encode;

import dev.lapwing.container.Timeline;
import dev.lapwing.encode.packet.PacketEncoder;
import dev.lapwing.encode.packet.PacketJob;
import dev.lapwing.history.History;
import dev.lapwing.history.Links;
import dev.lapwing.transform.Mdct;
import org.jspecify.annotations.Nullable;

/**
 * What a decoder will make of one packet: the segment that it completes (section 2.5), and the tail that it leaves.
 * Patches and the stated peak rest on this being the decoder's output to the bit.
 */
final class Playback {
    private final Timeline timeline;
    private final int tail;
    private final float[][] samples;
    private final int[] overlaps;
    private int begin;
    private int end;

    Playback(Timeline timeline, int channels) {
        this.timeline = timeline;
        tail = timeline.tailFrames();
        samples = new float[channels][tail + timeline.packetFrames()];
        overlaps = new int[channels];
    }

    /** Returns the tail of the packet before, and then this packet. */
    float[][] samples() {
        return samples;
    }

    /** Returns the index of the segment's first frame. */
    int begin() {
        return begin;
    }

    /** Returns the number of frames in the segment. */
    int frames() {
        return end - begin;
    }

    /** Returns a packet's payload, and takes the frames that decoding it would give. */
    byte[] encode(PacketEncoder encoder, PacketJob job, double quality) {
        return encoder.encode(job, quality, samples, tail, overlaps);
    }

    /** Joins the packet to the tail of the one before, if there is one. */
    void join(@Nullable Playback previous, int frames, boolean last) {
        begin = previous == null ? tail : 0;
        end = last ? tail + frames : timeline.packetFrames();
        for (int c = 0; c < samples.length; c++) {
            if (previous != null) {
                System.arraycopy(previous.samples[c], timeline.packetFrames(), samples[c], 0, tail);
            }
            Mdct.unfold(samples[c], tail, overlaps[c]);
        }
    }

    /** Enters the joined packet in its section's history, as a decoder will. */
    void keep(History history, long number, Links links) {
        history.begin(number - links.place(), links.place(), links.isKept());
        if (links.isKept()) {
            history.record(links.place(), samples, tail, begin - tail, end - tail);
            history.finish(links.place(), false);
        }
    }

    /** Returns the largest magnitude in the segment, or the peak before it if that is larger. */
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
}
