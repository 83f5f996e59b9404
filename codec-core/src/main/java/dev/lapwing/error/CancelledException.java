package dev.lapwing.error;

import java.io.InterruptedIOException;

/** The work was cancelled, by its {@link dev.lapwing.model.Progress} or by an interrupt of its thread. */
public final class CancelledException extends InterruptedIOException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public CancelledException() {
        super("cancelled");
    }
}
