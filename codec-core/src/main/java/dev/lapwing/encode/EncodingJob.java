package dev.lapwing.encode;

import dev.lapwing.container.Timeline;
import dev.lapwing.encode.packet.PacketEncoder;
import dev.lapwing.encode.packet.PacketJob;
import dev.lapwing.encode.packet.PacketPlanner;
import dev.lapwing.encode.repeats.PacketSources;
import dev.lapwing.history.History;
import dev.lapwing.history.Links;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.transform.Mdct;
import dev.lapwing.work.Task;
import dev.lapwing.work.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The work on one packet that any thread can do: coding it, and working out what a player will get. */
final class EncodingJob {
    private final long number;
    private final int frames;
    private final boolean last;
    private final float[][] samples;
    private final Reconstruction reconstruction;
    private final Task task;
    private @Nullable PacketJob plan;
    private byte[] payload = new byte[0];

    /** Takes the packet's samples with an equal margin on both sides, and a reconstruction to decode into. */
    EncodingJob(
            long number, int frames, boolean last, float[][] samples, Reconstruction reconstruction, Workers workers) {
        this.number = number;
        this.frames = frames;
        this.last = last;
        this.samples = samples;
        this.reconstruction = reconstruction;
        task = workers.newTask();
    }

    long number() {
        return number;
    }

    int frames() {
        return frames;
    }

    boolean isLast() {
        return last;
    }

    float[][] samples() {
        return samples;
    }

    Reconstruction reconstruction() {
        return reconstruction;
    }

    /** Returns the coded bytes, once the job is finished. */
    byte[] payload() {
        return payload;
    }

    void start(CoderPool coders, PacketJob plan, double quality) {
        this.plan = plan;
        task.start(() -> {
            PacketEncoder encoder = coders.borrow();
            payload = reconstruction.encode(encoder, plan, quality);
            coders.giveBack(encoder);
        });
    }

    /** Hands back what the planner can use again. */
    void recycle(PacketPlanner planner) {
        if (plan != null) {
            planner.recycle(plan);
            plan = null;
        }
    }

    Task task() {
        return task;
    }

    /** Waits for the work, and returns the frames that this packet completes, as they are before any patch. */
    Reconstruction finish(@Nullable Reconstruction previous) {
        task.await();
        reconstruction.join(previous, frames, last);
        PacketSources sources = plan == null ? null : plan.sources();
        if (sources != null) {
            reconstruction.keep(sources.history(), number, sources.links());
        }
        return reconstruction;
    }

    /**
     * What a decoder will make of one packet: the segment that it completes (section 2.5), and the tail that it leaves.
     * Patches and the stated peak rest on this being the decoder's output to the bit.
     */
    static final class Reconstruction {
        private final Timeline timeline;
        private final int tail;
        private final float[][] samples;
        private final int[] overlaps;
        private int begin;
        private int end;

        Reconstruction(Timeline timeline, int channels) {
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
        void join(@Nullable Reconstruction previous, int frames, boolean last) {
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

    /** The encoders of one stream, for any threads. There are only as many as have ever worked at the same time. */
    static final class CoderPool {
        private final Deque<PacketEncoder> idle = new ArrayDeque<>();
        private final int version;
        private final StreamFormat format;

        CoderPool(int version, StreamFormat format) {
            this.version = version;
            this.format = format;
        }

        PacketEncoder borrow() {
            PacketEncoder encoder = takeIdle();
            return encoder != null ? encoder : new PacketEncoder(version, format);
        }

        synchronized void giveBack(PacketEncoder encoder) {
            idle.add(encoder);
        }

        private synchronized @Nullable PacketEncoder takeIdle() {
            return idle.poll();
        }
    }
}
