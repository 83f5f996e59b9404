package dev.lapwing.entropy;

/** A packet's payload says something that no encoder may write. */
public final class MalformedPacketException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public MalformedPacketException(String message) {
        super(message);
    }
}
