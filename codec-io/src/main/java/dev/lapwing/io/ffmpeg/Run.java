package dev.lapwing.io.ffmpeg;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One process of ffmpeg. It ends when this is closed, or with the JVM. */
final class Run implements Closeable {
    private static final int LONGEST_LOG = 4 << 20;
    private static final Pattern ERROR =
            Pattern.compile("^(?:\\[[^\\]]* @ [^\\]]*\\] )*\\[(?:error|fatal|panic)\\] (.{1,200})", Pattern.MULTILINE);

    private final String url;
    private final Process process;
    private final Thread reaper;
    private final FutureTask<String> log;

    Run(List<String> command, String url) throws IOException {
        this.url = url;
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().remove("FFREPORT"); // It would write a log file.
        builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
        process = builder.start();
        reaper = new Thread(this::kill);
        try {
            Runtime.getRuntime().addShutdownHook(reaper);
        } catch (IllegalStateException shuttingDown) {
            kill();
            throw new InterruptedIOException("was interrupted");
        }
        log = new FutureTask<>(this::readLog);
        Thread listener = new Thread(log, "lapwing-ffmpeg-log");
        listener.setDaemon(true);
        listener.start();
    }

    InputStream output() {
        return process.getInputStream();
    }

    /** Waits for the end, once the output has been read, and tells whether all went well. */
    boolean succeeds() throws IOException {
        try {
            return process.waitFor() == 0;
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    /** Waits for the end, and returns what it printed. */
    String log() throws IOException {
        try {
            return log.get();
        } catch (InterruptedException e) {
            throw interrupted();
        } catch (ExecutionException e) {
            throw new IOException("ffmpeg's messages cannot be read", e);
        }
    }

    /** Waits for the end, and says why it did not succeed. */
    String cause() throws IOException {
        Matcher error = ERROR.matcher(log());
        return error.find() ? plain(error.group(1)) : "it ended with status " + process.exitValue();
    }

    /** Makes a line of the log fit for a message. */
    static String plain(String line) {
        return line.strip().replaceAll("\\p{Cc}", "?");
    }

    @Override
    public void close() {
        kill();
        try {
            Runtime.getRuntime().removeShutdownHook(reaper);
        } catch (IllegalStateException shuttingDown) {
            // The hook finds nothing left to do.
        }
    }

    /** It only reads, so it has nothing to tidy up. Its children count too, as "ffmpeg" may be a wrapper. */
    private void kill() {
        List<ProcessHandle> children = process.isAlive() ? process.descendants().toList() : List.of();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    /** Of the verbose lines, which may never stop, only those that give the audio's shape are kept. */
    private String readLog() throws IOException {
        try (BufferedReader lines = process.errorReader(StandardCharsets.UTF_8)) {
            StringBuilder kept = new StringBuilder();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (kept.length() < LONGEST_LOG && (!line.contains("[verbose] ") || line.contains("samplerate:"))) {
                    kept.append(line.replace(url + ": ", "")).append('\n');
                }
            }
            return kept.toString();
        }
    }

    private static InterruptedIOException interrupted() {
        Thread.currentThread().interrupt();
        return new InterruptedIOException("was interrupted");
    }
}
