package dev.lapwing.batch.text;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** Says in plain words what went wrong with a file. */
public final class Reasons {
    private Reasons() {}

    /** Returns words to follow the file's name. */
    public static String of(Throwable cause) {
        if (cause instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return of(unchecked.getCause());
        }
        if (cause instanceof FileSystemException refused) {
            return refused.getReason() == null ? ofKind(refused) : refused.getReason();
        }
        if (cause instanceof OutOfMemoryError) {
            return "out of memory";
        }
        String message = cause.getMessage();
        if (message != null && (cause instanceof IOException || cause instanceof IllegalArgumentException)) {
            return message;
        }
        return cause instanceof EOFException ? "ends too early" : "internal error: " + cause;
    }

    private static String ofKind(FileSystemException cause) {
        if (cause instanceof FileAlreadyExistsException) {
            return "already exists";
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
