package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;

/** Codes each band's rotation: as in the previous block, as in the band below, none, or anew. Format, section 4.6. */
public final class RotationCoder {
    static final int COARSE_ANGLES = 16;
    static final int MODE_CONTEXTS = 2 * 2 * 5 * 2;

    private static final int AS_BEFORE = 0;
    private static final int AS_BELOW = 1;
    private static final int NONE = 2;
    private static final int NEW = 3;
    private static final int NO_BAND_BELOW = 4;

    private final Distributions modeTable;
    private final Distributions angleTable;
    private final Distributions detailTable;
    private final Rotation[] zones;
    private final Rotation none;

    /** The rotation of the band last coded. */
    private final Rotation current;

    private int groupSize;
    private int lastMode;

    RotationCoder(EntropyModel model, int channels, int zoneCount) {
        modeTable = model.table(Table.ROTATION_MODE);
        angleTable = model.table(Table.ROTATION_ANGLE);
        detailTable = model.table(Table.ROTATION_DETAIL);
        none = new Rotation(1);
        current = new Rotation(channels);
        zones = new Rotation[zoneCount];
        for (int zone = 0; zone < zoneCount; zone++) {
            zones[zone] = new Rotation(channels);
        }
    }

    void startGroup(int channels) {
        groupSize = channels;
        for (Rotation zone : zones) {
            zone.setReflectors(0);
        }
    }

    /** What a band's zone holds from earlier; it changes as bands are coded. */
    public Rotation before(Block block, int band) {
        return zones[block.bands().centreZone(band)];
    }

    /** The code length of the next band's rotation. */
    public int cost(Block block, int band, Rotation rotation) {
        int mode = modeOf(block, band, rotation);
        int cost = modeTable.cost(modeContext(block, band), mode);
        if (mode == NEW) {
            int detail = detailOf(rotation);
            int bits =
                    groupSize == 2 ? detail : 4 + Rotation.angleCount(groupSize, rotation.reflectors()) * (4 + detail);
            cost += detailTable.cost(0, detail) + bits * Distributions.COST_OF_A_BIT;
            cost += groupSize == 2 ? angleTable.cost(angleContext(block, band), coarse(rotation.angle(0))) : 0;
        }
        return cost;
    }

    /** Writes the next band's rotation. A copy's must be as {@link #before}. */
    public void write(SymbolSink sink, Block block, int band, Rotation rotation) {
        int mode = modeOf(block, band, rotation);
        if (!block.isCopy(band)) {
            sink.symbol(modeTable, modeContext(block, band), mode);
        }
        if (mode == NEW) {
            int detail = detailOf(rotation);
            sink.symbol(detailTable, 0, detail);
            sink.bits(rotation.reflectors() - 1, groupSize == 2 ? 0 : 4);
            for (int i = 0; i < Rotation.angleCount(groupSize, rotation.reflectors()); i++) {
                if (groupSize == 2) {
                    sink.symbol(angleTable, angleContext(block, band), coarse(rotation.angle(i)));
                } else {
                    sink.bits(coarse(rotation.angle(i)), 4);
                }
                sink.bits(rotation.angle(i) >> (Rotation.FINEST - detail), detail);
            }
        }
        current.copy(rotation, groupSize);
        remember(block, band, mode);
    }

    /**
     * Writes that the next band is as the one below, also where {@link #write} would say so otherwise, as the vectors
     * must.
     */
    public void writeAsBelow(SymbolSink sink, Block block, int band) {
        sink.symbol(modeTable, modeContext(block, band), AS_BELOW);
        current.copy(band == 0 ? none : current, groupSize);
        remember(block, band, AS_BELOW);
    }

    /** Reads the next band's rotation, which holds until the next call. */
    Rotation read(RansDecoder in, Block block, int band) {
        int mode = block.isCopy(band) ? AS_BEFORE : in.symbol(modeTable, modeContext(block, band));
        if (mode == AS_BEFORE) {
            current.copy(before(block, band), groupSize);
        } else if (mode == NEW) {
            readNew(in, block, band);
        } else if (mode == NONE || band == 0) {
            current.copy(none, groupSize);
        }
        remember(block, band, mode);
        return current;
    }

    private void readNew(RansDecoder in, Block block, int band) {
        int detail = in.symbol(detailTable, 0);
        int reflectors = 1 + in.bits(groupSize == 2 ? 0 : 4);
        if (reflectors >= groupSize) {
            throw new MalformedPacketException(reflectors + " reflectors for " + groupSize + " channels");
        }
        current.setReflectors(reflectors);
        for (int i = 0; i < Rotation.angleCount(groupSize, reflectors); i++) {
            int coarse = groupSize == 2 ? in.symbol(angleTable, angleContext(block, band)) : in.bits(4);
            current.setAngle(
                    i, ((coarse << detail | in.bits(detail)) << (Rotation.FINEST - detail)) - Rotation.EIGHTH_TURN);
        }
    }

    private void remember(Block block, int band, int mode) {
        lastMode = mode;
        if (mode == AS_BELOW || mode == NEW) {
            for (int zone = block.bands().firstZone(band); zone < block.bands().firstZone(band + 1); zone++) {
                zones[zone].copy(current, groupSize);
            }
        }
    }

    private int modeOf(Block block, int band, Rotation rotation) {
        if (rotation.matches(before(block, band), groupSize)) {
            return AS_BEFORE;
        }
        if (rotation.reflectors() == 0) {
            return NONE;
        }
        return band > 0 && rotation.matches(current, groupSize) ? AS_BELOW : NEW;
    }

    private int modeContext(Block block, int band) {
        boolean agree = band > 0 && current.matches(before(block, band), groupSize);
        int kind = (before(block, band).reflectors() == 0 ? 2 : 0) + (block.size() < 1024 ? 1 : 0);
        return (kind * 5 + (band == 0 ? NO_BAND_BELOW : lastMode)) * 2 + (agree ? 1 : 0);
    }

    private int angleContext(Block block, int band) {
        Rotation before = before(block, band);
        return before.reflectors() == 0 ? COARSE_ANGLES : coarse(before.angle(0));
    }

    private static int coarse(int angle) {
        return (angle + Rotation.EIGHTH_TURN) >> Rotation.FINEST;
    }

    /** The fewest extra bits that hold all angles. */
    private int detailOf(Rotation rotation) {
        int used = 1 << Rotation.FINEST;
        for (int i = 0; i < Rotation.angleCount(groupSize, rotation.reflectors()); i++) {
            used |= rotation.angle(i);
        }
        return Rotation.FINEST - Integer.numberOfTrailingZeros(used);
    }
}
