package dev.lapwing.cli.common;

import dev.lapwing.batch.plan.FileNames;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Something to read.
 *
 * @param path a file, a named pipe, or {@code -} for standard input
 * @param name what messages call it
 */
public record Input(Path path, String name) {
    /** Returns the input that a word on the command line stands for. */
    public static Input of(Path argument) {
        return new Input(argument, isDash(argument) ? "standard input" : FileNames.readable(argument));
    }

    /** Whether the path is {@code -}, which stands for a standard stream. */
    public static boolean isDash(Path path) {
        return path.toString().equals("-");
    }

    /** Whether this is an ordinary file, which can be read twice and in any order. */
    public boolean isFile() {
        return !isDash(path) && Files.isRegularFile(path);
    }

    /** Whether this is a folder. */
    public boolean isFolder() {
        return !isDash(path) && Files.isDirectory(path);
    }

    /** Opens the input for reading from start to end. */
    public InputStream stream(Terminal terminal) throws IOException {
        if (isDash(path)) {
            return terminal.stdin();
        }
        if (isFolder()) {
            throw new IOException("is a folder");
        }
        // A channel's stream asks for its position, which a named pipe refuses.
        return isFile() || !Files.isReadable(path) ? Files.newInputStream(path) : new FileInputStream(path.toFile());
    }

    /** Returns this input as an ordinary file: itself, or a copy of all that the pipe brings. */
    public Input spooled(Terminal terminal, Scratch scratch) throws IOException {
        if (isFile()) {
            return this;
        }
        try (InputStream in = stream(terminal)) {
            Path copy = scratch.newPath();
            Files.copy(in, copy);
            return new Input(copy, name);
        }
    }
}
