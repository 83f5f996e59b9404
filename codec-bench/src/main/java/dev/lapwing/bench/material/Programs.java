package dev.lapwing.bench.material;

import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs other processes. */
public final class Programs {
    private Programs() {}

    /** Runs a command to its end and returns what it printed; a failure carries that text. */
    public static String run(Object... command) throws IOException {
        return runWithin(Duration.ofDays(1), command);
    }

    /** The same, but a command that takes too long is killed, and so fails. */
    public static String runWithin(Duration limit, Object... command) throws IOException {
        List<String> words = Arrays.stream(command).map(String::valueOf).toList();
        Instant deadline = Instant.now().plus(limit);
        Process process = new ProcessBuilder(words).redirectErrorStream(true).start();
        CompletableFuture<?> watchdog = process.onExit()
                .completeOnTimeout(process, limit.toMillis(), TimeUnit.MILLISECONDS)
                .thenRun(process.toHandle()::destroyForcibly);
        try {
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            if (process.waitFor() != 0) {
                String how = Instant.now().isBefore(deadline)
                        ? " ended with status " + process.exitValue()
                        : " was stopped after " + limit.toSeconds() + " s";
                throw new IOException(words.get(0) + how + ": " + output);
            }
            return output;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(words.get(0) + " was interrupted");
        } finally {
            watchdog.cancel(false);
            process.destroy();
        }
    }

    public static boolean isOnPath(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(Path.of(folder, program), Path.of(folder, program + ".exe")))
                .anyMatch(file -> Files.isRegularFile(file) && Files.isExecutable(file));
    }

    /** Runs a class of ours in a new JVM, and returns the numbers on the last line that it printed. */
    public static double[] runJava(List<String> flags, Class<?> main, Object... arguments) throws IOException {
        List<Object> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        String output = run(command.toArray());
        return Arrays.stream(output.substring(output.lastIndexOf('\n') + 1).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
