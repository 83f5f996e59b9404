package dev.lapwing.encode.blocks;

import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.BandWeights;

/**
 * Judges a block from the masking field alone, without a transform. Its loud moments set its power and its quiet ones
 * the noise that it may have, so it pays for every change that it spans.
 */
final class FieldEstimate implements BlockEstimate {
    /** The field cannot show what a finer spectrum gains, so each doubling of the size is taken to save this share. */
    private static final float GAIN_PER_OCTAVE = 0.015f;

    private static final float MIDDLE_SIZE = 2048;

    /** What one more block costs a channel, mostly in steps; more means longer blocks. */
    private static final float SIDE_BITS = 120;

    private final BandWeights bandWeights;
    private final float[] sensitivity;
    private final float[] mask;

    /** By ERB band: its share of the coefficients. */
    private final float[] shares;

    FieldEstimate(Setup setup, BandWeights bandWeights) {
        this.bandWeights = bandWeights;
        sensitivity = new float[setup.erbBands()];
        mask = new float[setup.erbBands()];
        shares = new float[setup.erbBands()];
        for (int band = 0; band < shares.length; band++) {
            shares[band] = (float) (Erb.width(band) / (setup.sampleRate() / 2.0));
        }
    }

    @Override
    public float of(SearchSignal signal, BlockShape shape) {
        float[] demands = bandWeights.demands();
        float bitsEach = 0;
        for (int channel = 0; channel < signal.channels(); channel++) {
            signal.field(channel).under(shape, sensitivity);
            signal.field(channel).meanMask(shape, mask);
            for (int band = 0; band < mask.length; band++) {
                bitsEach += 0.5f * shares[band] * Logs.log2(1 + demands[band] * sensitivity[band] * mask[band]);
            }
        }
        float kept = 1 - GAIN_PER_OCTAVE * Logs.log2(shape.size() / MIDDLE_SIZE);
        return shape.size() * bitsEach * kept + SIDE_BITS * signal.channels();
    }
}
