package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Prediction;
import dev.lapwing.coding.PredictionCoder;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.BlockShape;

/**
 * A channel group of a predicted packet.
 *
 * @param lefts by channel of the group: its overlap with the packet before
 * @param spectra by channel of the group; prediction leaves the residual in them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
public record PredictedGroup(
        BlockPredictor predictor, PacketSources sources, int[] channels, int[] lefts, float[][] spectra) {
    /** Fills in a block's prediction, given the coder that has taken the blocks before it. */
    public void predict(WeightedBlock weighted, PredictionCoder coder, PlannedPrediction planned) {
        predictor.predict(this, weighted, coder, planned);
    }

    /** Adds a block's prediction to a channel's spectrum, in a row whose packet begins at {@code offset}. */
    public void addTo(WeightedBlock weighted, Prediction prediction, int channel, float[] row, int offset) {
        predictor.spectra.add(
                this,
                weighted,
                prediction,
                channel,
                row,
                offset + weighted.block().start());
    }

    int left(BlockShape shape, int channel) {
        return shape.start() == 0 ? lefts[channel] : shape.left();
    }
}
