package dev.lapwing.coding;

import dev.lapwing.entropy.Magnitudes;

/** The trained tables in the order in which they are stored, each with its contexts and symbols. */
public enum Table {
    BLOCK_SIZE(Lengths.COUNT, Lengths.COUNT),
    OVERLAP(Lengths.COUNT, Lengths.COUNT),
    ROTATION_MODE(RotationCoder.MODE_CONTEXTS, 4),
    ROTATION_ANGLE(RotationCoder.COARSE_ANGLES + 1, RotationCoder.COARSE_ANGLES),
    ROTATION_DETAIL(1, Rotation.FINEST + 1),
    SILENT_BANDS(StepCoder.SILENT_CONTEXTS, 16),
    STEP(StepCoder.CONTEXTS, 20),
    BAND_CODED(PairContext.BAND_CONTEXTS, 2),
    /** Only in versions 1 and 2. */
    LEVEL(OldLevelContext.CONTEXTS, Magnitudes.SYMBOLS),
    FILL(NoiseFill.CONTEXTS, NoiseFill.LOUDEST + 1);

    private final int contexts;
    private final int symbols;

    Table(int contexts, int symbols) {
        this.contexts = contexts;
        this.symbols = symbols;
    }

    public int contexts() {
        return contexts;
    }

    public int symbols() {
        return symbols;
    }
}
