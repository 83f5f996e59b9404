package dev.lapwing.encode.common;

import dev.lapwing.coding.Trellis;

/**
 * How hard each search tries.
 *
 * @param hop the frames between the rows of the masking field, at 44.1 kHz and above; at most 128 near an attack
 * @param stepPaths the sequences of steps followed at once
 * @param sweeps how often the closed loop goes over all levels
 */
public record Effort(Search search, int hop, int stepPaths, Trellis trellis, int sweeps) {
    /** The fewest frames that one row of the field stands for; it may also be 2, 4 or 8 times that. */
    public static final int FINEST_HOP = 64;

    /** What the blocks are chosen by. */
    public enum Search {
        /** The masking field alone. */
        FIELD,
        /** Trial transforms; of two like channels, only of their sum. */
        SUM,
        /** Trial transforms of every channel. */
        CHANNELS,
        /** The same in more places, and with several overlaps at each boundary. */
        THOROUGH
    }

    static Effort of(int effort) {
        return switch (effort) {
            case 0 -> new Effort(Search.FIELD, 512, 1, Trellis.STATES_8, 0);
            case 1 -> new Effort(Search.FIELD, 256, 1, Trellis.STATES_8, 0);
            case 2 -> new Effort(Search.FIELD, 256, 2, Trellis.STATES_8, 0);
            case 3 -> new Effort(Search.SUM, 512, 1, Trellis.STATES_8, 0);
            case 4 -> new Effort(Search.SUM, 256, 1, Trellis.STATES_8, 0);
            case 5 -> new Effort(Search.SUM, 256, 2, Trellis.STATES_8, 0);
            case 6 -> new Effort(Search.CHANNELS, 64, 4, Trellis.STATES_8, 1);
            case 7 -> new Effort(Search.CHANNELS, 64, 4, Trellis.STATES_8, 2);
            case 8 -> new Effort(Search.CHANNELS, 64, 4, Trellis.STATES_64, 3);
            case 9 -> new Effort(Search.THOROUGH, 64, 8, Trellis.STATES_64, 4);
            default -> throw new IllegalArgumentException("no effort " + effort);
        };
    }
}
