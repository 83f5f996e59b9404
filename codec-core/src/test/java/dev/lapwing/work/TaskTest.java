package dev.lapwing.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.work.ExecutorWorkers.SharedTask;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskTest {
    @Test
    void otherWorkIsTakenOnOnlyWhileTheAwaitedTaskRuns() {
        List<String> events = new ArrayList<>();
        Task awaited = new SharedTask(stuck -> {});
        Task other = new SharedTask(stuck -> {});
        other.start(() -> events.add("other"));
        awaited.start(() -> {
            events.add("begun");
            awaited.passTimeWith(other);
            events.add("ended");
        });

        awaited.passTimeWith(other);
        awaited.await();
        other.await();

        assertThat(events).containsExactly("begun", "other", "ended");
    }
}
