package dev.lapwing.web;

import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.error.NewerVersionException;
import dev.lapwing.error.NotLapwingException;
import java.io.IOException;
import org.teavm.jso.JSBody;

/** Turns a fault in a stream into the {@code LapwingError} of {@code types.d.ts}. */
final class Errors {
    private Errors() {}

    /** Throws in JavaScript, unless the exception is of no known kind: that one is returned, to be thrown as it is. */
    static IOException translate(IOException fault) {
        String message = String.valueOf(fault.getMessage());
        if (fault instanceof NotLapwingException) {
            raise("not-lapwing", message);
        } else if (fault instanceof NewerVersionException) {
            raise("newer-version", message);
        } else if (fault instanceof DamagedStreamException) {
            raise("damaged", message);
        } else if (fault instanceof LimitExceededException) {
            raise("limit-exceeded", message);
        }
        return fault;
    }

    @JSBody(
            params = {"code", "message"},
            script = "throw Object.assign(new Error(message), {name: 'LapwingError', code: code});")
    private static native void raise(String code, String message);
}
