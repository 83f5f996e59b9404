package dev.lapwing.cli.common;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Folders;
import dev.lapwing.batch.plan.Targets;
import dev.lapwing.io.OutputFile;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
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

    /**
     * Opens {@code target}, which is {@code -} for standard output, if {@link Targets} allows it.
     *
     * @param format the usual extension of what is to be written, or {@link Targets#COPY}
     */
    public static Output open(Path target, String format, boolean force, Terminal terminal, Path... inputs) {
        if (Input.isDash(target)) {
            return new Output(target, null, terminal.stdout());
        }
        check(target, format, force, inputs);
        OutputFile file = Failure.about(target, () -> OutputFile.create(target, force));
        if (Targets.isMisnamed(target, format)) {
            terminal.warn(name(target), "is written as ." + format + ", whatever its name says");
        }
        return new Output(target, file, file.stream());
    }

    /** Returns a view of a file that is open already, and is to appear as {@code target}. */
    public static Output of(Path target, OutputFile file) {
        return new Output(target, file, file.stream());
    }

    /** Fails if {@link #open} would refuse the target for what is there already. */
    public static void check(Path target, String format, boolean force, Path... inputs) {
        List<Path> read = Stream.of(inputs)
                .map(input -> Input.isDash(input) ? Path.of("/dev/stdin") : input)
                .toList();
        try {
            new Targets(read).check(target, format);
        } catch (IOException e) {
            throw Failure.of(target, e);
        }
        if (!force && Files.isRegularFile(target)) {
            throw new Failure(name(target) + ": already exists"
                    + (Targets.mayBeOriginal(target)
                            ? ", and may be an original, which --force would destroy; name another output"
                            : "; use --force to replace it"));
        }
    }

    /** Makes a folder, with its parents, unless it is there. */
    public static Path makeFolder(Path folder) {
        try {
            Folders.make(folder);
            return folder;
        } catch (IOException e) {
            throw Failure.of(folder, e);
        }
    }

    /** Returns what messages call the output at {@code target}. */
    public static String name(Path target) {
        return Input.isDash(target) ? "standard output" : FileNames.readable(target);
    }

    /** The bytes go here, unbuffered. */
    public OutputStream stream() {
        return stream;
    }

    /** The file, unless this is standard output. */
    public Optional<OutputFile> file() {
        return Optional.ofNullable(file);
    }

    /** The path that was opened. */
    public Path target() {
        return target;
    }

    /** How many bytes have gone to {@link #stream}. */
    public long streamed() {
        return stream.getByteCount();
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
            if (file != null) {
                file.commit();
            }
            return size();
        } catch (IOException e) {
            throw Failure.of(target, e);
        }
    }

    /** The size of what has been committed. */
    public long size() throws IOException {
        return file == null || isDevice() ? stream.getByteCount() : Files.size(target);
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
