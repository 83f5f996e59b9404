package dev.lapwing.stream;

import dev.lapwing.encode.PacketEncoder;
import dev.lapwing.encode.PacketJob;
import dev.lapwing.error.CancelledException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The work on one packet that any thread can do: coding it, and working out what a player will get. */
final class EncodingJob {
    private final long number;
    private final int frames;
    private final boolean last;
    private final float[][] samples;
    private final Window window;
    private final Task task;
    private byte[] payload = new byte[0];

    /** Takes the packet's samples with an equal margin on both sides, and a window to decode into. */
    EncodingJob(long number, int frames, boolean last, float[][] samples, Window window, @Nullable Executor executor) {
        this.number = number;
        this.frames = frames;
        this.last = last;
        this.samples = samples;
        this.window = window;
        task = new Task(executor);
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

    Window window() {
        return window;
    }

    /** Returns the coded bytes, once the job is finished. */
    byte[] payload() {
        return payload;
    }

    void start(CoderPool coders, PacketJob plan, double quality) {
        task.start(() -> {
            PacketEncoder encoder = coders.borrow();
            payload = window.encode(encoder, plan, quality);
            coders.giveBack(encoder);
        });
    }

    Task task() {
        return task;
    }

    /** Waits for the work, and returns the frames that this packet completes, as they are before any patch. */
    Window finish(@Nullable Window previous) throws CancelledException {
        task.await();
        window.carryFrom(previous);
        window.join(number, frames, last);
        return window;
    }
}
