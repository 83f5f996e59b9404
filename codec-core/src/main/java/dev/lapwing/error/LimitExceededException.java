package dev.lapwing.error;

/** Something is beyond one of the {@link dev.lapwing.model.Limits}. */
public final class LimitExceededException extends LapwingException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception; {@code what} names the quantity, such as "number of channels". */
    public LimitExceededException(String what, long value, long limit) {
        super("the " + what + " is " + value + ", and the limit is " + limit);
    }

    /** Creates the exception for a limit that has no number, such as the heap's. */
    public LimitExceededException(String message) {
        super(message);
    }
}
