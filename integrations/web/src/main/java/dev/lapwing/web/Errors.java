package dev.lapwing.web;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.error.NewerVersionException;
import dev.lapwing.error.NotLapwingException;
import java.io.IOException;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** Turns a fault in a stream into the {@code LapwingError} of {@code types.d.ts}. */
final class Errors {
    private Errors() {}

    /** Throws in JavaScript. It is declared to return, so that a caller can tell javac by throwing the result. */
    static IOException translate(IOException fault) {
        raise(describe(fault));
        return fault;
    }

    /** Returns the error's properties. */
    static JSObject describe(IOException fault) {
        String code = "damaged";
        if (fault instanceof NotLapwingException) {
            code = "not-lapwing";
        } else if (fault instanceof NewerVersionException) {
            code = "newer-version";
        } else if (fault instanceof LimitExceededException) {
            code = "limit-exceeded";
        }
        return fault(code, String.valueOf(fault.getMessage()));
    }

    @JSBody(
            params = {"code", "message"},
            script = "return {name: 'LapwingError', message: message, code: code};")
    private static native JSObject fault(String code, String message);

    @JSBody(params = "fault", script = "throw Object.assign(new Error(fault.message), fault);")
    private static native void raise(JSObject fault);
}
