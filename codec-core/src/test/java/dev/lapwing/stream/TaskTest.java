package dev.lapwing.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.error.CancelledException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TaskTest {
    @Test
    void otherWorkIsTakenOnOnlyWhileTheAwaitedTaskRuns() throws CancelledException {
        List<String> events = new ArrayList<>();
        Task awaited = new Task(null);
        Task other = new Task(null);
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
