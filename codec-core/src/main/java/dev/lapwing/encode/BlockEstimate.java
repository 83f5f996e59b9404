package dev.lapwing.encode;

/** Foresees the bits that a block would take, for the searches to compare. Not safe for several threads. */
interface BlockEstimate {
    float of(SearchSignal signal, BlockShape shape);

    /** The kind that the stream's effort asks for. */
    static BlockEstimate suiting(Setup setup, BandWeights weights) {
        return setup.effort().search() == Effort.Search.FIELD
                ? new FieldEstimate(setup, weights)
                : new BlockCost(setup, weights);
    }
}
