package dev.lapwing.batch.plan;

/** Hears what is wrong with single files, while the run goes on with the rest. Several threads call it at once. */
public interface Problems {
    /** The file was dealt with, but perhaps not as its owner expects. */
    void warn(String file, String message);

    /** The file does not get its output, because a better source of another sound has its output's name. */
    default void clash(String file, String message) {
        warn(file, message + " and gets it; rename one of them");
    }

    /** The file was not dealt with. */
    void fail(String file, Throwable cause);
}
