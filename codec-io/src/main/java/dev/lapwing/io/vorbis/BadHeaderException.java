package dev.lapwing.io.vorbis;

import java.io.IOException;

/** A header breaks the specification. The container knows where it stands. */
public final class BadHeaderException extends IOException {
    private static final long serialVersionUID = 1;

    BadHeaderException(String fault) {
        super("has a Vorbis header with " + fault);
    }
}
