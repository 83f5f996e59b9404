package dev.lapwing.error;

/** The stream is in a later version of the format than this library reads. */
public final class NewerVersionException extends LapwingException {
    private static final long serialVersionUID = 1L;

    private final int version;

    /** Creates the exception for a stream of the given version. */
    public NewerVersionException(int version) {
        super("written in Lapwing format version " + version + ", which needs a newer release of Lapwing");
        this.version = version;
    }

    /** Returns the stream's format version. */
    public int version() {
        return version;
    }
}
