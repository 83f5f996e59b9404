package dev.lapwing.cli.conformance;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A program that decodes the file {@code {in}} to the WAV file {@code {out}}. No shell is involved. */
final class ExternalDecoder implements Decoder {
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|\\S+");
    private static final int SECONDS_ALLOWED = 60;
    private static final int MESSAGE_BYTES = 200;

    /** Higher statuses come from signals, and from shells that could not start the program. */
    private static final int HIGHEST_ORDERLY_STATUS = 125;

    private final List<String> words;
    private final Scratch scratch;

    ExternalDecoder(String command, Scratch scratch) {
        this.scratch = scratch;
        words = WORD.matcher(command)
                .results()
                .map(word -> word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 0))
                .toList();
    }

    @Override
    public Audio decode(byte[] stream) throws IOException {
        Path in = Files.write(Path.of(scratch.newPath() + ".lpw"), stream);
        Path out = Path.of(scratch.newPath() + ".wav");
        Path errors = scratch.newPath();
        int status = await(start(in, out, errors));
        if (status != 0) {
            String message = "exited with status " + status + firstLine(errors);
            throw status > 0 && status <= HIGHEST_ORDERLY_STATUS ? new Refusal(message) : new IOException(message);
        }
        if (!Files.isRegularFile(out)) {
            throw new IOException("exited with status 0 and wrote no output");
        }
        try (InputStream wav = Files.newInputStream(out)) {
            return Audio.ofWav(wav);
        }
    }

    private Process start(Path in, Path out, Path errors) {
        List<String> command = words.stream()
                .map(word -> word.replace("{in}", in.toString()).replace("{out}", out.toString()))
                .toList();
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(Redirect.DISCARD).redirectError(errors.toFile());
        return Failure.about(words.get(0), builder::start);
    }

    private static int await(Process process) throws IOException {
        try {
            process.getOutputStream().close();
            if (!process.waitFor(SECONDS_ALLOWED, TimeUnit.SECONDS)) {
                throw new IOException("did not finish in " + SECONDS_ALLOWED + " s");
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted");
        } finally {
            if (process.isAlive()) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        }
    }

    private static String firstLine(Path errors) throws IOException {
        try (InputStream in = Files.newInputStream(errors)) {
            String text = new String(in.readNBytes(MESSAGE_BYTES), Charset.defaultCharset());
            return text.lines().findFirst().map(line -> ": " + line).orElse("");
        }
    }
}
