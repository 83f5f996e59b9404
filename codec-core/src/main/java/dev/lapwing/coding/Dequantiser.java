package dev.lapwing.coding;

import java.util.Arrays;

/** Turns levels back into coefficients, with noise in place of the zeros. Format, section 4.11. */
public final class Dequantiser {
    private static final int MULTIPLIER = 1664525;
    private static final int INCREMENT = 1013904223;
    private static final int PAIR_MULTIPLIER = (int) ((long) MULTIPLIER * MULTIPLIER);
    private static final int PAIR_INCREMENT = nextNoise(INCREMENT);

    /** Most levels are small, and looked up. */
    private static final int SMALL = 64;

    /** What the magnitudes 0, 1 and above gain: the search for cheap codes rounds down to 1 more often than up. */
    private static final float[] GAINS = {0, 0.2f, 0};

    private static final float[] VALUES = values();

    /**
     * By twice the sum of a level and {@code SMALL}, plus 1 if the noise is negative. The two of level 0 are set per
     * band.
     */
    private final float[] values = VALUES.clone();

    private final float[] signs = new float[2];

    private static float[] values() {
        float[] values = new float[4 * SMALL];
        for (int i = 0; i < values.length; i++) {
            int level = i / 2 - SMALL;
            values[i] = Math.copySign(value(Math.abs(level)), level);
        }
        return values;
    }

    /** The noise generator's state before a spectrum's first coefficient. */
    public static int firstNoise(int seed, Block block, int axis) {
        int mixed = ((seed << 16) + block.start() + axis) * 0x9E3779B9;
        return (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
    }

    /** The state for the next coefficient, whose noise has the state's sign. */
    public static int nextNoise(int noise) {
        return noise * MULTIPLIER + INCREMENT;
    }

    /** Two coefficients on, without waiting for the one between. */
    public static int noiseAfterPair(int noise) {
        return noise * PAIR_MULTIPLIER + PAIR_INCREMENT;
    }

    /** What a magnitude stands for, in steps. */
    public static float value(int magnitude) {
        return magnitude + GAINS[Math.min(2, magnitude)];
    }

    /** Writes a block's coefficients from {@code offset} on. */
    public void restore(Block block, QuantisedSpectrum spectrum, int firstNoise, float[] out, int offset) {
        short[] levels = spectrum.levels;
        int noise = firstNoise;
        for (int band = 0; band < spectrum.activeBands; band++) {
            float step = StepCoder.size(spectrum.steps[band]);
            values[2 * SMALL] = block.isCopy(band) ? 0 : NoiseFill.amplitude(spectrum.fills[band]);
            values[2 * SMALL + 1] = -values[2 * SMALL];
            if (!spectrum.coded[band]) {
                noise = fill(
                        step * values[2 * SMALL], noise, out, offset + block.edge(band), offset + block.edge(band + 1));
                continue;
            }
            for (int k = block.edge(band), end = block.edge(band + 1); k < end; k += 2) {
                out[offset + k] = step * value(levels[k], nextNoise(noise));
                noise = noiseAfterPair(noise);
                out[offset + k + 1] = step * value(levels[k + 1], noise);
            }
        }
        Arrays.fill(out, offset + block.edge(spectrum.activeBands), offset + block.size(), 0);
    }

    /** Writes noise alone, and returns the generator's state after it. */
    private int fill(float amplitude, int before, float[] out, int from, int to) {
        signs[0] = amplitude;
        signs[1] = -amplitude;
        int noise = before;
        for (int k = from; k < to; k += 2) {
            out[k] = signs[nextNoise(noise) >>> 31];
            noise = noiseAfterPair(noise);
            out[k + 1] = signs[noise >>> 31];
        }
        return noise;
    }

    private float value(int level, int noise) {
        int slot = (level + SMALL) << 1 | noise >>> 31;
        return slot >= 0 && slot < values.length ? values[slot] : level;
    }
}
