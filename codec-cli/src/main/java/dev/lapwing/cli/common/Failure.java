package dev.lapwing.cli.common;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Ends a command with one line on stderr, {@code lapwing: MESSAGE}, and exit status 1. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The message should name the file and the cause. */
    public Failure(String message) {
        super(message);
    }

    /** Work on a file. */
    @FunctionalInterface
    public interface Work<T> {
        /** Does the work. */
        T run() throws IOException;
    }

    /** Does the work, and blames the file for whatever goes wrong that is not yet a {@code Failure}. */
    public static <T> T about(Object file, Work<T> work) {
        try {
            return work.run();
        } catch (IOException | RuntimeException e) {
            throw of(file, e);
        }
    }

    /** Returns the failure {@code FILE: CAUSE} in plain words. A cause that is a {@code Failure} stays as it is. */
    public static Failure of(Object file, Throwable cause) {
        if (cause instanceof Failure failure) {
            return failure;
        }
        if (cause instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return of(file, unchecked.getCause());
        }
        Failure failure = new Failure(file + ": " + reason(cause));
        failure.initCause(cause);
        return failure;
    }

    /** Says in plain words what went wrong. */
    public static String reason(Throwable cause) {
        if (cause instanceof FileSystemException refused) {
            return fileSystemReason(refused);
        }
        if (cause instanceof OutOfMemoryError) {
            return "out of memory; allow more, for example with LAPWING_OPTS=-Xmx4g";
        }
        String message = cause.getMessage();
        if (message != null && (cause instanceof IOException || cause instanceof IllegalArgumentException)) {
            return message;
        }
        return cause instanceof EOFException ? "ends too early" : "internal error: " + cause;
    }

    private static String fileSystemReason(FileSystemException cause) {
        if (cause instanceof FileAlreadyExistsException) {
            return "already exists; use --force to replace it";
        }
        if (cause.getReason() != null) {
            return cause.getReason();
        }
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileSystemLoopException) {
            return "links back to a folder that holds it";
        }
        return cause instanceof NotDirectoryException ? "is not a folder" : "cannot be accessed";
    }
}
