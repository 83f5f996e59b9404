package dev.lapwing.vectors.reference;

/** Input of which nothing is decoded: not a Lapwing stream, a newer version, or past a limit. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    RefusedException(String reason) {
        super(reason);
    }

    /** Section 1.3. */
    static void limit(String quantity, long value, long least, long most) {
        if (value < least || value > most) {
            throw new RefusedException(quantity + " is past its limit: " + value);
        }
    }
}
