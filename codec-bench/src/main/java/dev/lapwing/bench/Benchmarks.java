package dev.lapwing.bench;

import dev.lapwing.bench.material.Workspace;
import dev.lapwing.bench.parts.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the chosen parts one after the other. A part that fails does not stop the rest. */
@Command(name = "codec-bench/run", description = "Measures Lapwing beside other codecs and prints the ratios.")
public final class Benchmarks implements Callable<Integer> {
    @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES}. Default: all but endurance.")
    private List<Part> parts = new ArrayList<>();

    @Option(names = "--clips", paramLabel = "FOLDER", description = "Recordings to work on. Default: synthetic music.")
    private @Nullable Path clips;

    @Option(names = "--multichannel", paramLabel = "FOLDER", description = "Surround files to set beside opusenc.")
    private @Nullable Path multichannel;

    @Option(names = "--smoke", description = "Run everything briefly, to check the set-up. The timings mean nothing.")
    private boolean smoke;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Picocli reads it.
    private boolean help;

    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure))
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Set<Part> chosen = parts.isEmpty() ? EnumSet.complementOf(EnumSet.of(Part.ENDURANCE)) : EnumSet.copyOf(parts);
        Workspace workspace = Workspace.create(clips, multichannel, smoke);
        System.out.printf(
                "Java %s on %s, %d cores; %s%n",
                Runtime.version(),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                clips == null ? "synthetic music" : "clips of " + clips);
        int status = 0;
        for (Part part : chosen) {
            System.out.printf("%n== %s ==%n", part);
            try {
                part.run(workspace);
            } catch (IOException e) {
                status = report(e);
            }
        }
        return status;
    }

    private static int report(Exception failure) {
        System.err.println("not measured: " + failure);
        return 1;
    }
}
