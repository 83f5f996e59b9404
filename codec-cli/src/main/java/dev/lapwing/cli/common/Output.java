package dev.lapwing.cli.common;

import dev.lapwing.io.OutputFile;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.commons.io.output.CountingOutputStream;
import org.jspecify.annotations.Nullable;

/** Where a command writes: a file that appears whole on {@link #commit} or not at all, or standard output. */
public final class Output implements Closeable {
    private final Path target;
    private final @Nullable OutputFile file;
    private final CountingOutputStream stream;

    private Output(Path target, @Nullable OutputFile file, OutputStream stream) {
        this.target = target;
        this.file = file;
        this.stream = new CountingOutputStream(stream);
    }

    /** Opens {@code target}, which is {@code -} for standard output. It may not be one of the {@code inputs}. */
    public static Output open(Path target, boolean force, Terminal terminal, Path... inputs) {
        if (Input.isDash(target)) {
            return new Output(target, null, terminal.stdout());
        }
        try {
            for (Path input : inputs) {
                if (isSameFile(Input.isDash(input) ? Path.of("/dev/stdin") : input, target)) {
                    throw new IOException("is also the input; name another output with -o");
                }
            }
            OutputFile file = OutputFile.create(target, force);
            return new Output(target, file, file.stream());
        } catch (IOException e) {
            throw Failure.of(target, e);
        }
    }

    private static boolean isSameFile(Path a, Path b) throws IOException {
        return Files.isRegularFile(a) && Files.exists(b) && Files.isSameFile(a, b);
    }

    /** Makes a folder, with its parents, unless it is there. */
    public static Path makeFolder(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return folder;
        } catch (FileAlreadyExistsException e) {
            throw new Failure(folder + ": is not a folder");
        } catch (IOException e) {
            throw Failure.of(folder, e);
        }
    }

    /** Returns what messages call the output at {@code target}. */
    public static String name(Path target) {
        return Input.isDash(target) ? "standard output" : target.toString();
    }

    /** The bytes go here, unbuffered. */
    public OutputStream stream() {
        return stream;
    }

    /** The file, unless this is standard output. */
    public Optional<OutputFile> file() {
        return Optional.ofNullable(file);
    }

    /** Starts a WAV file; in an ordinary file, finishing it corrects its sizes. */
    public WavWriter wav(StreamFormat format, OptionalLong frames, Metadata metadata) throws IOException {
        return file != null && !isDevice()
                ? WavWriter.open(file.channel(), format, frames, metadata)
                : WavWriter.open(stream, format, frames, metadata);
    }

    /** Whether the target is something like {@code /dev/null} or a named pipe. */
    public boolean isDevice() {
        return Files.exists(target) && !Files.isRegularFile(target);
    }

    /** Puts the file in its place and returns its size. */
    public long commit() {
        try {
            if (file == null) {
                return stream.getByteCount();
            }
            file.commit();
            return isDevice() ? stream.getByteCount() : Files.size(target);
        } catch (IOException e) {
            throw Failure.of(target, e);
        }
    }

    /** Whether the exception came from writing here, and not from reading the input. */
    public boolean caused(IOException e) {
        return e instanceof FileSystemException refused && target.toString().equals(refused.getFile());
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
