package dev.lapwing.encode.packet;

import dev.lapwing.encode.blocks.SearchSignal;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.MaskingField;
import java.util.List;

/**
 * What is known of a packet before a quality is chosen.
 *
 * @param groups in order of their first channels
 * @param rights by channel: the overlap with the next packet
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
record Analysis(List<Group> groups, int[] rights) {
    /** Channels that share their blocks and can be rotated into each other, with their samples and fields. */
    record Group(int[] channels, float[][] samples, MaskingField[] fields, SearchSignal signal) {}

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
}
