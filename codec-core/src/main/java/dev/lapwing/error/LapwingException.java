package dev.lapwing.error;

import java.io.IOException;

/** A fault in a stream's content, as opposed to a failure to read or write its bytes. */
public abstract class LapwingException extends IOException {
    private static final long serialVersionUID = 1L;

    LapwingException(String message) {
        super(message);
    }
}
