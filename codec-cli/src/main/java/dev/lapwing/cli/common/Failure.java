package dev.lapwing.cli.common;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.text.Reasons;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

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
        Failure failure =
                new Failure((file instanceof Path path ? FileNames.readable(path) : file) + ": " + reason(cause));
        failure.initCause(cause);
        return failure;
    }

    /** Says in plain words what went wrong. */
    public static String reason(Throwable cause) {
        return Reasons.of(cause) + advice(cause);
    }

    private static String advice(Throwable cause) {
        if (cause instanceof OutOfMemoryError) {
            return "; allow more, for example with LAPWING_OPTS=-Xmx4g";
        }

        if (cause instanceof NoSuchFileException missing && FileNames.isGarbled(String.valueOf(missing.getFile()))) {
            return "; a name that is not UTF-8 cannot be given on the command line, but its folder can";
        }
        return "";
    }
}
