package dev.lapwing.encode.common;

import java.util.List;

/**
 * How hard each search tries. Each effort adds what then saves most for its time.
 *
 * @param hop the frames between the rows of the masking field, at 44.1 kHz and above; at most 128 near an attack
 * @param stepPaths the sequences of steps followed at once
 * @param sweeps for each time that the closed loop goes over the levels, the hertz up to which it does; never more
 *     than the time before
 */
public record Effort(Search search, int hop, int stepPaths, List<Integer> sweeps) {
    /** The fewest frames that one row of the field stands for; it may also be 2, 4 or 8 times that. */
    public static final int FINEST_HOP = 64;

    /** A sweep over half the spectrum takes half the time, and gains most of what a whole one does. */
    private static final int ALL = Setup.HEARING_LIMIT_HERTZ;

    private static final int HALF = ALL / 2;

    /** What the blocks are chosen by, from the quickest on. */
    public enum Search {
        /** The masking field alone. */
        FIELD,
        /** The fewest trial transforms: of any pair only the sum, none across packets, and no halving at a loss. */
        HASTY,
        /** Trial transforms; of two like channels, only of their sum. */
        SUM,
        /** Trial transforms of every channel. */
        CHANNELS,
        /** The same, and about each attack blocks of every size, with several overlaps at each boundary. */
        THOROUGH;

        public boolean isQuickerThan(Search other) {
            return compareTo(other) < 0;
        }
    }

    static Effort of(int effort) {
        return switch (effort) {
            case 0 -> new Effort(Search.FIELD, 512, 1, List.of());
            case 1 -> new Effort(Search.HASTY, 512, 1, List.of());
            case 2 -> new Effort(Search.SUM, 512, 1, List.of());
            case 3 -> new Effort(Search.SUM, 512, 2, List.of());
            case 4 -> new Effort(Search.SUM, 256, 1, List.of());
            case 5 -> new Effort(Search.SUM, 256, 2, List.of());
            case 6 -> new Effort(Search.SUM, 256, 2, List.of(HALF));
            case 7 -> new Effort(Search.SUM, 256, 2, List.of(HALF, HALF));
            case 8 -> new Effort(Search.CHANNELS, 128, 2, List.of(ALL, HALF));
            case 9 -> new Effort(Search.THOROUGH, 64, 2, List.of(ALL, HALF, HALF));
            default -> throw new IllegalArgumentException("no effort " + effort);
        };
    }
}
