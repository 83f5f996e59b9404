package dev.lapwing.vectors.reference;

/** A body, payload or patch that the specification calls malformed. */
final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** One of the {@link Features}. */
    final String fault;

    Malformed(String fault) {
        this.fault = fault;
    }

    static void when(boolean condition) {
        when(condition, "out of range");
    }

    static void when(boolean condition, String fault) {
        if (condition) {
            throw new Malformed(fault);
        }
    }
}
