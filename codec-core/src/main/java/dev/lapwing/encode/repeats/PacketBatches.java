package dev.lapwing.encode.repeats;

import dev.lapwing.error.CancelledException;
import dev.lapwing.work.Task;
import dev.lapwing.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Does the same work for each packet of a section, on any threads, and stops between batches if it is told to. */
public final class PacketBatches {
    /** The packets for each thread between two chances to stop: a few tenths of a second. */
    private static final int BATCH = 16;
    /** About what a thread's tool holds, in bytes. */
    private static final int TOOL_BYTES = 1 << 20;

    private final Workers workers;
    private final Checkpoint checkpoint;

    /** A chance to stop. */
    @FunctionalInterface
    public interface Checkpoint {
        void pass() throws CancelledException;
    }

    /** The work on one packet, with a tool that no other thread has meanwhile. */
    @FunctionalInterface
    interface Work<T, R> {
        R on(T tool, int packet);
    }

    public PacketBatches(Workers workers, Checkpoint checkpoint) {
        this.workers = workers;
        this.checkpoint = checkpoint;
    }

    <T, R> List<R> map(int packets, Supplier<T> newTool, Work<T, R> work) throws CancelledException {
        List<T> tools = new ArrayList<>();
        while (tools.size() < Math.min(packets, workers.parallelism(TOOL_BYTES))) {
            tools.add(newTool.get());
        }
        List<R> results = new ArrayList<>();
        while (results.size() < packets) {
            List<Task> tasks = new ArrayList<>();
            List<List<R>> shares = new ArrayList<>();
            for (T tool : tools) {
                int from = results.size() + BATCH * tasks.size();
                List<R> share = new ArrayList<>();
                Task task = workers.newTask();
                task.start(() -> {
                    for (int packet = from; packet < Math.min(packets, from + BATCH); packet++) {
                        share.add(work.on(tool, packet));
                    }
                });
                tasks.add(task);
                shares.add(share);
            }
            // From the last, which the executor is least likely to have reached.
            for (int i = tasks.size() - 1; i >= 0; i--) {
                tasks.get(i).await();
            }
            shares.forEach(results::addAll);
            checkpoint.pass();
        }
        return results;
    }
}
