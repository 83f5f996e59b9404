package dev.lapwing.encode.levels;

import dev.lapwing.coding.Block;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.Sums;
import java.util.List;

/** Finds where a packet's content ends, so that noise fill does not spill past a recording's own low-pass filter. */
public final class Bandwidth {
    /** The bandwidth comes in these units, about 190 Hz: narrower slices hold too few coefficients to judge. */
    private static final int SLICE = 8;

    private Bandwidth() {}

    /** The bandwidth, up to a limit, above which no slice of the spectrum could be heard. */
    public static int of(List<WeightedBlock> blocks, float[][] spectra, int limit) {
        for (int top = limit; top > SLICE; top -= SLICE) {
            for (int channel = 0; channel < spectra.length; channel++) {
                float sum = 0;
                int frames = 0;
                for (WeightedBlock weighted : blocks) {
                    Block block = weighted.block();
                    int from = (top - SLICE) * block.size() / Block.FULL_BANDWIDTH;
                    int to = Math.max(from + 1, top * block.size() / Block.FULL_BANDWIDTH);
                    int band = block.bandCount() - 1;
                    while (block.edge(band) > from) {
                        band--;
                    }
                    float power = Sums.power(spectra[channel], block.start() + from, block.start() + to);
                    sum += block.size() * power * weighted.weights()[channel][band];
                    frames += block.size();
                }
                if (sum > BandTargets.INAUDIBLE * frames) {
                    return top;
                }
            }
        }
        return Math.min(limit, SLICE);
    }
}
