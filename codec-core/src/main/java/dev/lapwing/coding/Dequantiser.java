package dev.lapwing.coding;

import dev.lapwing.entropy.T;
import java.util.Arrays;

/** Turns levels back into coefficients, with noise in place of the zeros. Format, section 10. */
public final class Dequantiser {
    /** What the magnitudes 0 (the fill's amplitude, set per band), 1, 2 and 3 or more gain, in steps. */
    private final float[] offsets = {0, T.f("rec1", 0.08), T.f("rec2", 0), T.f("rec3", 0)};

    private int noise;

    /** Seeds the noise for a packet. The length keeps two files from sharing it. */
    void seed(long packetNumber, int payloadLength) {
        noise = ((int) packetNumber * 0x9E3779B9 + payloadLength) * 0x85EBCA6B;
    }

    /** What a magnitude above zero stands for, in steps. */
    public float value(int magnitude) {
        return magnitude + offsets[Math.min(3, magnitude)];
    }

    void restore(Block block, QuantisedSpectrum spectrum, float[] out, int offset) {
        short[] levels = spectrum.levels;
        int random = noise;
        for (int band = 0; band < spectrum.activeBands; band++) {
            float step = StepCoder.size(spectrum.steps[band]);
            offsets[0] = NoiseFill.amplitude(spectrum.fills[band]);
            for (int k = block.edge(band), end = block.edge(band + 1); k < end; k++) {
                random = random * 1664525 + 1013904223;
                int level = levels[k];
                int magnitude = Math.abs(level);
                int sign = (level | (random & (magnitude - 1))) & Integer.MIN_VALUE;
                out[offset + k] = Float.intBitsToFloat(Float.floatToRawIntBits(value(magnitude) * step) | sign);
            }
        }
        noise = random;
        Arrays.fill(out, offset + block.edge(spectrum.activeBands), offset + block.size(), 0);
    }
}
