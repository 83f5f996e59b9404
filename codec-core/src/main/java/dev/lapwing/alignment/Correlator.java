package dev.lapwing.alignment;

import dev.lapwing.transform.Fft;
import java.util.Arrays;

/** Normalised cross-correlation of one piece of a recording with the rest, summed over the channels. */
final class Correlator {
    /** A transform is up to so many times as long as the piece. A longer one wastes less on overlap, and takes more memory. */
    static final int PADDING = 4;

    /** Below this share of a block's energy, the transform's rounding would pass for a match. */
    private static final double AUDIBLE_SHARE = 1e-10;

    private final float[][] audio;
    private final int length;
    private final int size;
    private final Fft fft;
    private final float[][] pieceRe;
    private final float[][] pieceIm;
    private final Fft.Scratch scratch;

    /** The piece is {@code length} frames from {@code start}. Frames past the recording's end count as silence. */
    Correlator(float[][] audio, int start, int length) {
        this.audio = audio;
        this.length = length;
        size = Integer.highestOneBit(length) * PADDING;
        fft = Fft.of(size);
        scratch = new Fft.Scratch(size);
        pieceRe = new float[audio.length][size];
        pieceIm = new float[audio.length][size];
        double energy = 0;
        for (int frame = start; frame < start + length; frame++) {
            energy += power(frame);
        }
        double toUnitEnergy = energy > 0 ? 1 / Math.sqrt(energy) : 0;
        for (int channel = 0; channel < audio.length; channel++) {
            transform(audio[channel], start, length, toUnitEnergy, pieceRe[channel], pieceIm[channel]);
        }
    }

    /** Returns the correlation, from -1 to 1, with the piece laid at each of {@code count} frames in turn. */
    float[] over(int from, int count) {
        float[] correlation = new float[count];
        int hop = size - length + 1;
        for (int done = 0; done < count; done += hop) {
            correlateBlock(from + done, Math.min(hop, count - done), correlation, done);
        }
        return correlation;
    }

    private void correlateBlock(int from, int count, float[] out, int offset) {
        double[] energyBefore = new double[size + 1];
        for (int i = 0; i < size; i++) {
            energyBefore[i + 1] = energyBefore[i] + power(from + i);
        }
        double total = energyBefore[size];
        if (total == 0) {
            return;
        }
        float[] products = products(from, 1 / Math.sqrt(total));
        for (int i = 0; i < count; i++) {
            double share = (energyBefore[i + length] - energyBefore[i]) / total;
            double value = share > AUDIBLE_SHARE ? products[i] / (size * Math.sqrt(share)) : 0;
            out[offset + i] = (float) Math.max(-1, Math.min(1, value));
        }
    }

    /** The cross-spectrum is built conjugated, so that a forward transform inverts it. */
    private float[] products(int from, double scale) {
        float[] sumRe = new float[size];
        float[] sumIm = new float[size];
        float[] re = new float[size];
        float[] im = new float[size];
        for (int channel = 0; channel < audio.length; channel++) {
            transform(audio[channel], from, size, scale, re, im);
            for (int i = 0; i < size; i++) {
                sumRe[i] += pieceRe[channel][i] * re[i] + pieceIm[channel][i] * im[i];
                sumIm[i] += pieceIm[channel][i] * re[i] - pieceRe[channel][i] * im[i];
            }
        }
        fft.forward(sumRe, sumIm, scratch);
        return sumRe;
    }

    private void transform(float[] samples, int from, int count, double scale, float[] re, float[] im) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int i = 0; i < Math.min(count, samples.length - from); i++) {
            re[i] = (float) (samples[from + i] * scale);
        }
        fft.forward(re, im, scratch);
    }

    private double power(int frame) {
        double sum = 0;
        for (float[] samples : audio) {
            double sample = frame < samples.length ? samples[frame] : 0;
            sum += sample * sample;
        }
        return sum;
    }
}
