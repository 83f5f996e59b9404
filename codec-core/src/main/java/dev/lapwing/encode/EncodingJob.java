package dev.lapwing.encode;

import dev.lapwing.encode.packet.PacketEncoder;
import dev.lapwing.encode.packet.PacketJob;
import dev.lapwing.encode.packet.PacketPlanner;
import dev.lapwing.encode.repeats.PacketSources;
import dev.lapwing.work.Task;
import dev.lapwing.work.Workers;
import org.jspecify.annotations.Nullable;

/** The work on one packet that any thread can do: coding it, and working out what a player will get. */
final class EncodingJob {
    private final long number;
    private final int frames;
    private final boolean last;
    private final float[][] samples;
    private final Playback playback;
    private final Task task;
    private @Nullable PacketJob plan;
    private byte[] payload = new byte[0];

    /** Takes the packet's samples with an equal margin on both sides, and a playback to decode into. */
    EncodingJob(long number, int frames, boolean last, float[][] samples, Playback playback, Workers workers) {
        this.number = number;
        this.frames = frames;
        this.last = last;
        this.samples = samples;
        this.playback = playback;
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

    Playback playback() {
        return playback;
    }

    /** Returns the coded bytes, once the job is finished. */
    byte[] payload() {
        return payload;
    }

    void start(CoderPool coders, PacketJob plan, double quality) {
        this.plan = plan;
        task.start(() -> {
            PacketEncoder encoder = coders.borrow();
            payload = playback.encode(encoder, plan, quality);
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
    Playback finish(@Nullable Playback previous) {
        task.await();
        playback.join(previous, frames, last);
        PacketSources sources = plan == null ? null : plan.sources();
        if (sources != null) {
            playback.keep(sources.history(), number, sources.links());
        }
        return playback;
    }
}
