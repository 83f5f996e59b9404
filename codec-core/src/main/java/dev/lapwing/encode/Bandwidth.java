package dev.lapwing.encode;

import dev.lapwing.coding.Block;
import dev.lapwing.entropy.T;
import java.util.List;

/** Finds where a packet's content ends, so that noise fill does not spill past a recording's own low-pass filter. */
final class Bandwidth {
    private Bandwidth() {}

    /** The bandwidth, up to that of the blocks, above which no slice of the spectrum could be heard. */
    static int of(List<WeightedBlock> blocks, float[][] spectra, int limit) {
        float inaudible = Logs.power(T.f("bwBelow", -22));
        for (int slice = limit - 1; slice > 0; slice--) {
            for (int channel = 0; channel < spectra.length; channel++) {
                float sum = 0;
                int frames = 0;
                for (WeightedBlock weighted : blocks) {
                    Block block = weighted.block();
                    int from = slice * block.size() / Block.FULL_BANDWIDTH;
                    int to = Math.max(from + 1, (slice + 1) * block.size() / Block.FULL_BANDWIDTH);
                    int band = block.bandCount() - 1;
                    while (block.edge(band) > from) {
                        band--;
                    }
                    float power = Sums.power(spectra[channel], block.start() + from, block.start() + to);
                    sum += block.size() * power * weighted.weights()[channel][band];
                    frames += block.size();
                }
                if (sum > inaudible * frames) {
                    return slice + 1;
                }
            }
        }
        return 1;
    }
}
