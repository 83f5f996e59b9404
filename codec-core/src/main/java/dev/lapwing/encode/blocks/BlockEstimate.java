package dev.lapwing.encode.blocks;

import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.BandWeights;

/** Foresees the bits that a block would take, for the searches to compare. Not safe for several threads. */
public interface BlockEstimate {
    float of(SearchSignal signal, BlockShape shape);

    /** One that reads only the masking field, or else one that makes trial transforms. */
    static BlockEstimate of(Setup setup, BandWeights weights, boolean byField) {
        return byField ? new FieldEstimate(setup, weights) : new TrialEstimate(setup, weights);
    }
}
