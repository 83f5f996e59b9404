package dev.lapwing.cli.compare;

/** Consecutive frames of the original. */
record Span(long start, long frames) {
    long end() {
        return start + frames;
    }

    /** The part of this span that is {@code length} frames long and as nearly centred on a frame as it can be. */
    Span around(long centre, long length) {
        return new Span(Math.max(start, Math.min(centre - length / 2, end() - length)), length);
    }
}
