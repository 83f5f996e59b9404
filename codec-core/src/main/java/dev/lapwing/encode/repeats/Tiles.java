package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.Setup;

/** The grid in time and frequency on which a section is surveyed. A packet's tiles are numbered column by column. */
record Tiles(Bands bands, int columns) {
    /** A column is about 46 ms: the block that most music gets. */
    private static final int COLUMNS_PER_BLOCK = 4;

    static Tiles of(Setup setup) {
        int size = Math.max(Lengths.SHORTEST_BLOCK, setup.longest() / COLUMNS_PER_BLOCK);
        return new Tiles(setup.bands()[Lengths.rungOf(size)], setup.packetFrames() / size);
    }

    /** The frames in a column. */
    int size() {
        return bands.size();
    }

    /** The tiles in a column. */
    int rows() {
        return bands.count();
    }

    int perPacket() {
        return columns * rows();
    }
}
