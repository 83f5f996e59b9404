package dev.lapwing.bench.parts;

import dev.lapwing.bench.material.Workspace;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the methods of a benchmark class, each in a fresh JVM with no flags. */
final class Jmh {
    private static final int WARM_UPS = 8;
    private static final int MEASUREMENTS = 5;

    private final Class<?> benchmark;
    private final boolean smoke;
    private final int iterationMillis;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private int forks = 1;

    Jmh(Workspace workspace, Class<?> benchmark, int iterationMillis) {
        this.benchmark = benchmark;
        this.smoke = workspace.isSmokeRun();
        this.iterationMillis = smoke ? 20 : iterationMillis;
    }

    Jmh with(String parameter, Object value) {
        parameters.put(parameter, value.toString());
        return this;
    }

    /** Pools the iterations of several JVMs, since no two compile a large program alike. */
    Jmh inForks(int count) {
        forks = smoke ? 1 : count;
        return this;
    }

    /** The time of one call: the median of the iterations, which one disturbance does not move. */
    double seconds(String method) throws IOException {
        return run(options(method)).getPrimaryResult().getStatistics().getPercentile(50);
    }

    /** The bytes that one call allocates, by the GC profiler. */
    double allocatedBytes(String method) throws IOException {
        RunResult result = run(options(method).addProfiler(GCProfiler.class));
        return Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                .getScore();
    }

    private ChainedOptionsBuilder options(String method) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(Pattern.quote(benchmark.getName() + "." + method) + "$")
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(forks)
                .warmupIterations(smoke ? 0 : WARM_UPS)
                .warmupTime(TimeValue.milliseconds(iterationMillis))
                .measurementIterations(smoke ? 1 : MEASUREMENTS)
                .measurementTime(TimeValue.milliseconds(iterationMillis))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach(options::param);
        return options;
    }

    private RunResult run(ChainedOptionsBuilder options) throws IOException {
        try {
            return new Runner(options.build()).runSingle();
        } catch (RunnerException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            Throwable[] inFork = cause.getSuppressed();
            throw new IOException(benchmark.getSimpleName() + ": " + (inFork.length > 0 ? inFork[0] : cause), e);
        }
    }
}
