package dev.lapwing.encode.levels;

import dev.lapwing.coding.Block;
import dev.lapwing.encode.blocks.GroupTransform;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Effort;
import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.MaskingField;
import dev.lapwing.transform.Fft;
import dev.lapwing.transform.Phasor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How far the amplitudes in a spectrogram are from the original's, and the gradient of that.
 *
 * <p>Above the bass the ear follows the envelope in each of its bands more than the waveform. Of two results with the
 * same noise, the one whose noise leaves those envelopes alone is the better. Not safe for several threads.
 */
public final class EnvelopeError {

    /** Frames overlap so much that it does not matter where they fall. */
    private static final int OVERLAP = 4;

    /** The width of a cell of the spectrogram, where that is more than a bin. */
    private static final double CELL_ERBS = 0.46;

    private static final int SHORTEST = OVERLAP * Effort.FINEST_HOP;

    /** A frame lasts up to one period of this, about as long as the ear takes to sum up a band's energy. */
    private static final int FRAME_HERTZ = 32;

    /** The mean square of a Hann window. */
    private static final double HANN_POWER = 0.375;

    /** Fitted: what a cell's error counts for against the waveform's, and how that follows its width and place. */
    private static final double STRENGTH = 1.33;

    private static final double WIDTH_EXPONENT = 0.38;
    private static final double BOW = 0.5;
    private static final double TILT = 0.28;

    /** Added to an amplitude before dividing by it, as a share of the original's and outright. */
    private static final float SOFTENING = 0.1f;

    private static final float SILENCE = 1e-18f;

    private final Setup setup;
    private final int size;
    private final int hop;
    private final int bins;
    private final float[] window;

    /** By bin: the cell below it, and its share in the cell above. */
    private final int[] cells;

    private final float[] upperShares;

    /** By cell: its position among the ERB bands, and what its error counts for. */
    private final float[] positions;

    private final float[] strengths;
    private final float[] re;
    private final float[] im;
    private final Fft.Scratch scratch;

    /** For each of the two frames that share an FFT: the spectrum, and the cells' amplitudes or gains. */
    private final float[][] spectra;

    private final float[][] cellValues;

    /** The original's amplitudes and their weights, by frame and cell. */
    public record Reference(int firstFrame, List<float[]> amplitudes, List<float[]> weights) {}

    public EnvelopeError(Setup setup) {
        this.setup = setup;
        size = Math.max(
                SHORTEST, Math.min(setup.longest() / 2, Integer.highestOneBit(setup.sampleRate() / FRAME_HERTZ)));
        hop = size / OVERLAP;
        bins = Math.min(size / 2, size / 2 * setup.bandwidth() / Block.FULL_BANDWIDTH + 2);
        window = new float[size];
        Phasor turn = new Phasor(Math.PI / (2 * size), Math.PI / size);
        for (int i = 0; i < size; i++, turn.advance()) {
            // Scaled so that the powers of all bins of all frames add up to the signal's energy.
            window[i] = (float) (turn.sin() * turn.sin() * Math.sqrt(2 / (HANN_POWER * OVERLAP * size)));
        }
        cells = new int[bins];
        upperShares = new float[bins];
        positions = new float[bins + 1];
        strengths = new float[bins + 1];
        double hertz = (double) setup.sampleRate() / size;
        double position = 0;
        for (int bin = 0; bin < bins; bin++) {
            double erbs = Erb.of(bin * hertz);
            double width = Math.max(1, CELL_ERBS / (Erb.of((bin + 1) * hertz) - erbs));
            cells[bin] = (int) position;
            upperShares[bin] = (float) (position - cells[bin]);
            for (int cell = (int) Math.ceil(position); cell <= cells[bin] + 1; cell++) {
                positions[cell] = (float) Math.max(0, Math.min(setup.erbBands() - 1.001, erbs - 0.5));
                strengths[cell] = strength(width, Erb.place(erbs));
            }
            position += 1 / width;
        }
        re = new float[size];
        im = new float[size];
        scratch = new Fft.Scratch(size);
        spectra = new float[2][2 * bins];
        cellValues = new float[2][cells[bins - 1] + 2];
    }

    /** Whether a stream's blocks are long enough to hold the spectrogram's frames. */
    public static boolean suits(Setup setup) {
        return setup.longest() >= 2 * SHORTEST;
    }

    /** A wide cell averages out most of its noise, so what remains of it counts for more. */
    private static float strength(double bins, double place) {
        return (float)
                (STRENGTH * StrictMath.pow(bins, WIDTH_EXPONENT) * StrictMath.exp(BOW * place * place - TILT * place));
    }

    /** Measures a channel's original as far as the windows of its blocks go. */
    public Reference reference(float[] samples, GroupTransform blocks, MaskingField field, float[] demands) {
        Reference reference = new Reference(Math.floorDiv(blocks.from(), hop), new ArrayList<>(), new ArrayList<>());
        float[] local = new float[demands.length + 1];
        float[] ofBlock = new float[demands.length];
        for (int centre = reference.firstFrame() * hop; centre <= blocks.to(); centre += 2 * hop) {
            measure(samples, centre);
            for (int i = 0; i < 2; i++) {
                field.under(new BlockShape(centre + (i - 1) * hop, 2 * hop, 2 * hop, 2 * hop), local);
                field.under(blocks.at(centre + i * hop), ofBlock);
                for (int band = 0; band < demands.length; band++) {
                    // The steps were set for the whole block, and cannot serve a moment that asks for more.
                    local[band] = demands[band] * Math.min(local[band], ofBlock[band]);
                }
                reference.amplitudes().add(cellValues[i].clone());
                reference.weights().add(cellWeights(local));
            }
        }
        return reference;
    }

    private float[] cellWeights(float[] byBand) {
        float[] weights = new float[cellValues[0].length];
        for (int cell = 0; cell < weights.length; cell++) {
            int band = (int) positions[cell];
            weights[cell] =
                    strengths[cell] * (byBand[band] + (positions[cell] - band) * (byBand[band + 1] - byBand[band]));
        }
        return weights;
    }

    /** Adds the gradient of the weighted squared error with respect to each of the decoded samples. */
    public void addGradient(Reference reference, float[] decoded, float[] gradient) {
        for (int frame = 0; frame < reference.weights().size(); frame += 2) {
            int centre = (reference.firstFrame() + frame) * hop;
            measure(decoded, centre);
            for (int i = 0; i < 2; i++) {
                float[] wanted = reference.amplitudes().get(frame + i);
                float[] weights = reference.weights().get(frame + i);
                float[] values = cellValues[i];
                for (int cell = 0; cell < values.length; cell++) {

                    values[cell] = weights[cell]
                            * (values[cell] - wanted[cell])
                            / (values[cell] + SOFTENING * wanted[cell] + SILENCE);
                }
            }
            spreadBack(gradient, setup.margin() + centre - size / 2);
        }
    }

    /** Takes the frame at {@code centre} and the next as the real and imaginary part of one FFT. */
    private void measure(float[] samples, int centre) {
        int start = setup.margin() + centre - size / 2;
        for (int i = 0; i < size; i++) {
            re[i] = window[i] * samples[start + i];
            im[i] = window[i] * samples[start + hop + i];
        }
        Fft.of(size).forward(re, im, scratch);
        float[] first = spectra[0];
        float[] second = spectra[1];
        for (int i = 0; i < bins; i++) {
            int mirror = -i & (size - 1);
            first[2 * i] = 0.5f * (re[i] + re[mirror]);
            first[2 * i + 1] = 0.5f * (im[i] - im[mirror]);
            second[2 * i] = 0.5f * (im[i] + im[mirror]);
            second[2 * i + 1] = 0.5f * (re[mirror] - re[i]);
        }
        amplitudes(first, cellValues[0]);
        amplitudes(second, cellValues[1]);
    }

    private void amplitudes(float[] spectrum, float[] amplitudes) {
        float lower = 0;
        float upper = 0;
        int cell = 0;
        for (int bin = 0; bin < bins; bin++) {
            if (cells[bin] > cell) {
                amplitudes[cell++] = (float) Math.sqrt(lower);
                lower = upper;
                upper = 0;
            }
            float power = spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
            lower += (1 - upperShares[bin]) * power;
            upper += upperShares[bin] * power;
        }
        amplitudes[cell] = (float) Math.sqrt(lower);
        amplitudes[cell + 1] = (float) Math.sqrt(upper);
    }

    /** Filters both frames by their cells' gains. The spectrum goes in mirrored, so a forward FFT inverts it. */
    private void spreadBack(float[] gradient, int start) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int bin = 0; bin < bins; bin++) {
            float firstGain = gain(cellValues[0], bin);
            float secondGain = gain(cellValues[1], bin);
            float firstRe = firstGain * spectra[0][2 * bin];
            float firstIm = firstGain * spectra[0][2 * bin + 1];
            float secondRe = secondGain * spectra[1][2 * bin];
            float secondIm = secondGain * spectra[1][2 * bin + 1];
            int mirror = -bin & (size - 1);
            re[mirror] = firstRe - secondIm;
            im[mirror] = firstIm + secondRe;
            re[bin] = firstRe + secondIm;
            im[bin] = secondRe - firstIm;
        }
        Fft.of(size).forward(re, im, scratch);
        for (int i = 0; i < size; i++) {
            gradient[start + i] += window[i] * re[i];
            gradient[start + hop + i] += window[i] * im[i];
        }
    }

    private float gain(float[] gains, int bin) {
        return gains[cells[bin]] + upperShares[bin] * (gains[cells[bin] + 1] - gains[cells[bin]]);
    }
}
