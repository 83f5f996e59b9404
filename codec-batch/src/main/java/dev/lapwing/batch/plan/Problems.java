package dev.lapwing.batch.plan;

/** Hears what is wrong with single files, while the run goes on with the rest. Several threads call it at once. */
public interface Problems {
    /** The file was dealt with, but perhaps not as its owner expects. */
    void warn(String file, String message);

    /** The file was not dealt with. */
    void fail(String file, Throwable cause);
}
