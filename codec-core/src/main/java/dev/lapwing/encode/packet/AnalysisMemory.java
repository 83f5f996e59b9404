package dev.lapwing.encode.packet;

import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.common.Setup;

/**
 * The arrays of an {@link Analysis}, which pass from a spent job to a new one.
 *
 * @param rows of the masking fields
 * @param signals the sums and differences that the block searches transform
 */
record AnalysisMemory(Pool<float[]> rows, Pool<float[]> signals) {
    static AnalysisMemory of(Setup setup) {
        int bands = setup.erbBands();
        int length = setup.span();
        return new AnalysisMemory(new Pool<>(() -> new float[bands]), new Pool<>(() -> new float[length]));
    }

    AnalysisMemory reclaimed() {
        rows.reclaim();
        signals.reclaim();
        return this;
    }
}
