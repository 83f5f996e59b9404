package dev.lapwing.encode;

import dev.lapwing.coding.Trellis;

/**
 * How hard each search tries.
 *
 * @param parts what a quick search splits a block into: 2, or 4 to skip every other size
 * @param sumAlone whether the blocks of two like channels are chosen by their sum alone
 * @param thorough whether blocks are tried in more places, and each boundary with several overlaps
 * @param stepPaths the sequences of steps followed at once
 * @param sweeps how often the closed loop goes over all levels
 */
record Effort(int parts, boolean sumAlone, boolean thorough, int stepPaths, Trellis trellis, int sweeps) {
    static Effort of(int level) {
        return switch (level) {
            case 0 -> new Effort(4, true, false, 1, Trellis.STATES_8, 0);
            case 1 -> new Effort(4, true, false, 2, Trellis.STATES_8, 0);
            case 2 -> new Effort(4, false, false, 3, Trellis.STATES_8, 0);
            case 3 -> new Effort(2, true, false, 1, Trellis.STATES_8, 0);
            case 4 -> new Effort(2, false, false, 1, Trellis.STATES_8, 0);
            case 5 -> new Effort(2, true, false, 2, Trellis.STATES_8, 0);
            case 6 -> new Effort(2, false, false, 4, Trellis.STATES_8, 1);
            case 7 -> new Effort(2, false, false, 4, Trellis.STATES_8, 2);
            case 8 -> new Effort(2, false, false, 4, Trellis.STATES_64, 3);
            case 9 -> new Effort(2, false, true, 8, Trellis.STATES_64, 4);
            default -> throw new IllegalArgumentException("no effort " + level);
        };
    }
}
