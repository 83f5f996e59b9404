package dev.lapwing.vectors.reference;

/** A body, payload or patch that the specification calls malformed. */
final class Malformed extends RuntimeException {
    private static final long serialVersionUID = 1;

    static void when(boolean condition) {
        if (condition) {
            throw new Malformed();
        }
    }
}
