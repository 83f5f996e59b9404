package dev.lapwing.encode.levels;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.PairContext;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Trellis;

/** What the closed loop knows of one axis of a packet. Each block's coefficients lie where its samples do. */
public final class AxisFeedback {
    /** The coefficients as they would be decoded, less the original's. */
    public final float[] errors;

    /** The gradient of the envelope's error. */
    public final float[] gradients;

    /** The context of an even state, plus 1 if the noise that would fill a zero is negative. */
    final char[] contexts;

    /** Of the lane last redone, by position in it: how far each coefficient moved, and the gradient before that. */
    final float[] moves;

    final float[] lastGradients;

    private final Dequantiser dequantiser = new Dequantiser();

    public AxisFeedback(int packetFrames) {
        errors = new float[packetFrames];
        gradients = new float[packetFrames];
        contexts = new char[packetFrames];
        moves = new float[packetFrames / Trellis.LANES];
        lastGradients = new float[moves.length];
    }

    /** Notes what a spectrum decodes to, and the contexts of its levels. Those change little when a lane is redone. */
    public void note(Block block, float[] x, QuantisedSpectrum spectrum, PairContext context, int firstNoise) {
        dequantiser.restore(block, spectrum, firstNoise, errors, block.start());
        subtract(x, block.start(), block.start() + block.size());

        context.foresee(block, spectrum, spectrum.activeBands);
        int noise = firstNoise;
        for (int band = 0; band < spectrum.activeBands; band++) {
            if (spectrum.coded[band]) {
                context.startBand(spectrum, band);
                noise = noteBand(block, band, spectrum.levels, context, noise);
            } else {

                for (int k = block.edge(band), end = block.edge(band + 1); k < end; k += 2) {
                    noise = Dequantiser.noiseAfterPair(noise);
                }
            }
        }
    }

    private void subtract(float[] x, int from, int to) {
        for (int k = from; k < to; k++) {
            errors[k] -= x[k];
        }
    }

    private int noteBand(Block block, int band, short[] levels, PairContext context, int noiseBefore) {
        int noise = noiseBefore;
        for (int k = block.edge(band), end = block.edge(band + 1); k < end; k += 2) {
            int loudness = context.classOf(k / 2);
            contexts[block.start() + k] = (char) (2 * loudness + (Dequantiser.nextNoise(noise) >>> 31));
            noise = Dequantiser.noiseAfterPair(noise);
            contexts[block.start() + k + 1] = (char) (2 * loudness + (noise >>> 31));
            context.suppose(loudness, Math.abs(levels[k]) + Math.abs(levels[k + 1]));
        }
        return noise;
    }
}
