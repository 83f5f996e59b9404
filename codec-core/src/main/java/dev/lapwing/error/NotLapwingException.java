package dev.lapwing.error;

/** The input is not a Lapwing stream. */
public final class NotLapwingException extends LapwingException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public NotLapwingException() {
        super("not a Lapwing stream");
    }
}
