package dev.lapwing.coding;

import java.util.Arrays;

/** Turns levels back into coefficients, with noise in place of the zeros. Format, section 4.11. */
public final class Dequantiser {
    /** What the magnitudes 0, 1, and 2 or more gain, in steps. The first is the fill's amplitude, set per band. */
    private final float[] offsets = {0, 0.2f, 0};

    /** The noise generator's state before a spectrum's first coefficient. */
    public static int firstNoise(int seed, Block block, int axis) {
        int mixed = ((seed << 16) + block.start() + axis) * 0x9E3779B9;
        return (mixed ^ (mixed >>> 15)) * 0x85EBCA6B;
    }

    /** The state for the next coefficient, whose noise has the state's sign. */
    public static int nextNoise(int noise) {
        return noise * 1664525 + 1013904223;
    }

    /** What a magnitude above zero stands for, in steps. */
    public float value(int magnitude) {
        return magnitude + offsets[Math.min(2, magnitude)];
    }

    /** Writes a block's coefficients from {@code offset} on. */
    public void restore(Block block, QuantisedSpectrum spectrum, int firstNoise, float[] out, int offset) {
        short[] levels = spectrum.levels;
        int noise = firstNoise;
        for (int band = 0; band < spectrum.activeBands; band++) {
            float step = StepCoder.size(spectrum.steps[band]);
            offsets[0] = NoiseFill.amplitude(spectrum.fills[band]);
            for (int k = block.edge(band), end = block.edge(band + 1); k < end; k++) {
                noise = nextNoise(noise);
                int level = levels[k];
                int magnitude = Math.abs(level);
                int sign = (level | (noise & (magnitude - 1))) & Integer.MIN_VALUE;
                out[offset + k] = Float.intBitsToFloat(Float.floatToRawIntBits(value(magnitude) * step) | sign);
            }
        }
        Arrays.fill(out, offset + block.edge(spectrum.activeBands), offset + block.size(), 0);
    }
}
