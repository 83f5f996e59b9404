package dev.lapwing.encode.blocks;

import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Effort;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.BandWeights;

/** Foresees the bits that a block would take, for the searches to compare. Not safe for several threads. */
public interface BlockEstimate {
    float of(SearchSignal signal, BlockShape shape);

    /** The kind that the stream's effort asks for. */
    static BlockEstimate suiting(Setup setup, BandWeights weights) {
        return setup.effort().search() == Effort.Search.FIELD
                ? new FieldEstimate(setup, weights)
                : new TrialEstimate(setup, weights);
    }
}
