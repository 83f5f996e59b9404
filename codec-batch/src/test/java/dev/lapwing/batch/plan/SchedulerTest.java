package dev.lapwing.batch.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SchedulerTest implements Problems {
    private final List<String> failed = new CopyOnWriteArrayList<>();

    @Override
    public void warn(String file, String message) {
        failed.add("warned of " + file);
    }

    @Override
    public void fail(String file, Throwable cause) {
        failed.add(file);
    }

    @Test
    void aJobThatLackedMemoryIsTriedAgainAndNoErrorStopsTheRest() throws IOException {
        Set<String> tried = ConcurrentHashMap.newKeySet();
        List<String> done = new CopyOnWriteArrayList<>();
        Scheduler.Work work = (job, executor) -> {
            boolean first = tried.add(job.name());
            if (job.name().equals("huge") || (job.name().equals("crowded") && first)) {
                throw new OutOfMemoryError();
            }
            if (job.name().equals("unlinked")) {
                throw new NoClassDefFoundError();
            }
            done.add(job.name());
        };
        new Scheduler(3, work, this)
                .perform(Stream.of("huge", "crowded", "unlinked", "plain")
                        .map(name -> new Job(Job.Action.COPY, Path.of(name), name, Path.of(name), Path.of("")))
                        .toList());
        assertThat(done).containsExactly("plain", "crowded");
        assertThat(failed).containsExactly("unlinked", "huge");
    }
}
