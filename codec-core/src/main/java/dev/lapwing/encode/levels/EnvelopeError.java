package dev.lapwing.encode.levels;

import dev.lapwing.coding.Block;
import dev.lapwing.encode.blocks.GroupTransform;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Effort;
import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.MaskingField;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How far the amplitudes in a spectrogram are from the original's, and the gradient of that.
 *
 * <p>Above the bass the ear follows the envelope in each of its bands more than the waveform. Of two results with the
 * same noise, the one whose noise leaves those envelopes alone is the better. Not safe for several threads.
 */
public final class EnvelopeError {
    private static final int SHORTEST = Spectrogram.OVERLAP * Effort.FINEST_HOP;

    /** A frame lasts up to one period of this, about as long as the ear takes to sum up a band's energy. */
    private static final int FRAME_HERTZ = 32;

    /** Added to an amplitude before dividing by it, as a share of the original's and outright. */
    private static final float SOFTENING = 0.1f;

    private static final float SILENCE = 1e-18f;

    private final Setup setup;
    private final int size;
    private final int hop;
    private final int mostFrames;
    private final Filterbank filters;

    /** By decimation; made when first needed. */
    private final @Nullable Spectrogram[] spectrograms = new Spectrogram[Setup.MOST_DECIMATION + 1];

    /** By filter and frame: powers, then amplitudes, then gains. */
    private final float[][] values;

    /** By ERB band and frame. */
    private final float[][] sensitivities;

    /** One channel's original amplitudes and their weights, by filter and frame. */
    public final class Reference {
        private final float[][] amplitudes = new float[filters.count()][mostFrames];
        private final float[][] weights = new float[filters.count()][mostFrames];
        private int firstCentre;
        private int frames;

        private int start(int decimation) {
            return (setup.margin() + firstCentre - size / 2) / decimation;
        }
    }

    public EnvelopeError(Setup setup) {
        this.setup = setup;
        size = Math.max(
                SHORTEST, Math.min(setup.longest() / 2, Integer.highestOneBit(setup.sampleRate() / FRAME_HERTZ)));
        hop = size / Spectrogram.OVERLAP;
        mostFrames = (setup.packetFrames() + setup.longest()) / hop + 1;
        int bins = Math.min(size / 2, size / 2 * setup.bandwidth() / Block.FULL_BANDWIDTH + 2);
        filters = new Filterbank(bins, (double) setup.sampleRate() / size, setup.erbBands());
        values = new float[filters.count()][mostFrames];
        sensitivities = new float[setup.erbBands() + 1][mostFrames];
    }

    public Reference newReference() {
        return new Reference();
    }

    /** Whether a stream's blocks are long enough to hold the spectrogram's frames. */
    public static boolean suits(Setup setup) {
        return setup.longest() >= 2 * SHORTEST;
    }

    /** Lays a reference's frames as far as the windows of a channel's blocks go, and weighs its filters. */
    public void weigh(Reference reference, GroupTransform blocks, MaskingField field, float[] demands) {
        reference.firstCentre = Math.floorDiv(blocks.from(), hop) * hop;
        reference.frames = (blocks.to() - reference.firstCentre) / hop + 1;
        float[] local = new float[demands.length];
        float[] ofBlock = new float[demands.length];
        BlockShape block = null;
        for (int frame = 0; frame < reference.frames; frame++) {
            int centre = reference.firstCentre + frame * hop;
            if (block == null || block.start() != blocks.at(centre).start()) {
                block = blocks.at(centre);
                field.under(block, ofBlock);
            }
            field.under(new BlockShape(centre - hop, 2 * hop, 2 * hop, 2 * hop), local);
            for (int band = 0; band < demands.length; band++) {
                // The steps were set for the whole block, and cannot serve a moment that asks for more.
                sensitivities[band][frame] = demands[band] * Math.min(local[band], ofBlock[band]);
            }
        }
        for (int filter = 0; filter < values.length; filter++) {
            int band = (int) filters.positions[filter];
            float upper = filters.strengths[filter] * (filters.positions[filter] - band);
            float lower = filters.strengths[filter] - upper;
            for (int frame = 0; frame < reference.frames; frame++) {
                reference.weights[filter][frame] =
                        lower * sensitivities[band][frame] + upper * sensitivities[band + 1][frame];
            }
        }
    }

    /** Gives a weighed reference the original's amplitudes. They serve this decimation and any greater one. */
    public void measure(Reference reference, float[] original, int decimation) {
        amplitudes(reference, original, decimation, reference.amplitudes);
    }

    /** Replaces decoded samples by the gradient of the weighted squared error with respect to each. */
    public void toGradient(Reference reference, float[] samples, int decimation) {
        Spectrogram spectrogram = amplitudes(reference, samples, decimation, values);
        int whole = filters.within(spectrogram.bins());
        for (int filter = 0; filter < whole; filter++) {
            toGains(values[filter], reference.amplitudes[filter], reference.weights[filter], reference.frames);
        }
        for (int filter = whole; filter < values.length; filter++) {
            Arrays.fill(values[filter], 0);
        }
        for (int bin = 0; bin < spectrogram.bins(); bin++) {
            int filter = filters.below[Math.min(bin, filters.below.length - 1)];
            float upper = bin < filters.below.length ? filters.upperShares[bin] : 0;
            float lower = bin < filters.below.length ? 1 - upper : 0;
            scale(
                    spectrogram.re(bin),
                    spectrogram.im(bin),
                    values[filter],
                    lower,
                    values[filter + 1],
                    upper,
                    reference.frames);
        }

        Arrays.fill(samples, 0, setup.span() / decimation, 0);
        spectrogram.transpose(samples, reference.start(decimation));
    }

    private Spectrogram amplitudes(Reference reference, float[] samples, int decimation, float[][] amplitudes) {
        Spectrogram spectrogram = spectrograms[decimation];
        if (spectrogram == null) {
            spectrogram = new Spectrogram(size / decimation, mostFrames);
            spectrograms[decimation] = spectrogram;
        }
        spectrogram.forward(samples, reference.start(decimation), reference.frames);
        for (float[] row : amplitudes) {
            Arrays.fill(row, 0);
        }
        for (int bin = 0; bin < Math.min(spectrogram.bins(), filters.below.length); bin++) {
            int filter = filters.below[bin];
            addPowers(
                    spectrogram.re(bin),
                    spectrogram.im(bin),
                    amplitudes[filter],
                    amplitudes[filter + 1],
                    filters.upperShares[bin],
                    reference.frames);
        }
        for (int filter = 0; filter < filters.within(spectrogram.bins()); filter++) {
            takeRoots(amplitudes[filter], reference.frames);
        }
        return spectrogram;
    }

    private static void addPowers(float[] re, float[] im, float[] lower, float[] upper, float upperShare, int count) {
        float lowerShare = 1 - upperShare;
        for (int i = 0; i < count; i++) {
            float power = re[i] * re[i] + im[i] * im[i];
            lower[i] += lowerShare * power;
            upper[i] += upperShare * power;
        }
    }

    private static void takeRoots(float[] row, int count) {
        for (int i = 0; i < count; i++) {
            row[i] = (float) Math.sqrt(row[i]);
        }
    }

    private static void toGains(float[] amplitudes, float[] wanted, float[] weights, int count) {
        for (int i = 0; i < count; i++) {
            amplitudes[i] =
                    2 * weights[i] * (amplitudes[i] - wanted[i]) / (amplitudes[i] + SOFTENING * wanted[i] + SILENCE);
        }
    }

    private static void scale(
            float[] re, float[] im, float[] lower, float lowerShare, float[] upper, float upperShare, int count) {
        for (int i = 0; i < count; i++) {
            float gain = lowerShare * lower[i] + upperShare * upper[i];
            re[i] *= gain;
            im[i] *= gain;
        }
    }

    /** Triangular filters over a spectrogram's bins, about as selective as the ear, and what an error in each counts for. */
    private static final class Filterbank {
        /** Fitted: the width of a filter, where that is more than a bin. */
        private static final double FILTER_ERBS = 0.46;

        /** Fitted: what a filter's error counts for against the waveform's, and how that follows its width and place. */
        private static final double STRENGTH = 1.33;

        private static final double WIDTH_EXPONENT = 0.38;
        private static final double BOW = 0.5;
        private static final double TILT = 0.28;

        /** By bin: the filter below it, and its share in the filter above. */
        final int[] below;

        final float[] upperShares;

        /** By filter: its position among the ERB bands, and what its error counts for. */
        final float[] positions;

        final float[] strengths;

        Filterbank(int bins, double hertzPerBin, int erbBands) {
            below = new int[bins];
            upperShares = new float[bins];
            positions = new float[bins + 1];
            strengths = new float[bins + 1];
            double position = 0;
            for (int bin = 0; bin < bins; bin++) {
                double erbs = Erb.of((bin + 0.5) * hertzPerBin);
                double width = Math.max(1, FILTER_ERBS / (Erb.of((bin + 1.5) * hertzPerBin) - erbs));
                below[bin] = (int) position;
                upperShares[bin] = (float) (position - below[bin]);
                for (int filter = (int) Math.ceil(position); filter <= below[bin] + 1; filter++) {
                    positions[filter] = (float) Math.max(0, Math.min(erbBands - 1, erbs - 0.5));
                    strengths[filter] = strength(width, Erb.place(erbs));
                }
                position += 1 / width;
            }
        }

        /** A wide filter averages out most of its noise, so what remains of it counts for more. */
        private static float strength(double bins, double place) {
            return (float) (STRENGTH
                    * StrictMath.pow(bins, WIDTH_EXPONENT)
                    * StrictMath.exp(BOW * place * place - TILT * place));
        }

        int count() {
            return below[below.length - 1] + 2;
        }

        /** The filters that lie wholly in the first bins. */
        int within(int bins) {
            return bins >= below.length ? count() : below[bins];
        }
    }
}
