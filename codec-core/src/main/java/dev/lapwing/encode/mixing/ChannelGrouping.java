package dev.lapwing.encode.mixing;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.encode.masking.BandWeights;
import dev.lapwing.encode.masking.MaskingField;
import dev.lapwing.transform.Dct4;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts channels that carry the same sounds into one group. Unrelated ones do better with blocks of their own. */
public final class ChannelGrouping {
    /** The bands that are compared as one: a source's direction holds over about so many. */
    private static final int REGION_BANDS = 6;

    private static final int BLOCKS_COMPARED = 8;

    /** The correlation in any one region that links two channels; chance stays well below it. */
    private static final double LINK = 0.33;

    /** The coefficients of a region that are compared in each block; more take longer and tell no more. */
    private static final int WIDEST_REGION = 128;

    /** The blocks compared are of a middle size, which suits both tones and attacks. */
    private static final int BLOCKS_PER_LONGEST = 4;

    private ChannelGrouping() {}

    /** The groups' channels, in order. A pair always stays together: its steps, at least, predict each other. */
    public static List<int[]> of(
            Setup setup, BandWeights weights, float[][] samples, int frames, MaskingField[] fields) {
        int channels = setup.channels();
        if (channels <= 2) {
            return List.of(channels == 1 ? new int[] {0} : new int[] {0, 1});
        }
        int[] leaders = IntStream.range(0, channels).toArray();
        link(whitened(setup, weights, samples, frames, fields), leaders);
        List<int[]> groups = new ArrayList<>();
        for (int channel = 0; channel < channels; channel++) {
            int leader = channel;
            if (leaders[channel] == leader) {
                groups.add(IntStream.range(0, channels)
                        .filter(c -> leaders[c] == leader)
                        .toArray());
            }
        }
        return groups;
    }

    /** By region and channel: some blocks' coefficients, scaled so that every audible band counts alike. */
    private static float[][][] whitened(
            Setup setup, BandWeights weights, float[][] samples, int frames, MaskingField[] fields) {
        int size = Math.max(Lengths.SHORTEST_BLOCK, setup.longest() / BLOCKS_PER_LONGEST);
        Block block = new Block(setup.bands()[Lengths.rungOf(size)], 0, setup.bandwidth());
        int count = Math.min(BLOCKS_COMPARED, (frames + size - 1) / size);
        float[][][] regions = new float[(block.bandCount() + REGION_BANDS - 1) / REGION_BANDS][fields.length][];
        float[][] spectra = new float[count][size];
        float[] bandWeights = new float[Bands.MOST];
        Dct4.Scratch scratch = new Dct4.Scratch(size);
        for (int channel = 0; channel < fields.length; channel++) {
            for (int i = 0; i < count; i++) {
                BlockShape shape = new BlockShape(i * ((frames + size - 1) / size) / count * size, size, size, size);
                shape.transform(samples[channel], setup.margin(), spectra[i], scratch);
                weights.of(fields[channel], shape, bandWeights);
                whiten(spectra[i], block, bandWeights);
            }
            for (int region = 0; region < regions.length; region++) {
                int from = block.edge(region * REGION_BANDS);
                int width = Math.min(
                        WIDEST_REGION, block.edge(Math.min(block.bandCount(), (region + 1) * REGION_BANDS)) - from);
                regions[region][channel] = new float[count * width];
                for (int i = 0; i < count; i++) {
                    System.arraycopy(spectra[i], from, regions[region][channel], i * width, width);
                }
            }
        }
        return regions;
    }

    private static void whiten(float[] spectrum, Block block, float[] weights) {
        for (int band = 0; band < block.bandCount(); band++) {
            int from = block.edge(band);
            int to = block.edge(band + 1);
            float gain = (float) (1 / Math.sqrt(Sums.power(spectrum, from, to) + 1 / weights[band]));
            for (int k = from; k < to; k++) {
                spectrum[k] *= gain;
            }
        }
    }

    private static void link(float[][][] regions, int[] leaders) {
        for (float[][] region : regions) {
            int length = region[0].length;
            for (int a = 0; a < leaders.length; a++) {
                for (int b = 0; b < a; b++) {
                    if (leaders[a] != leaders[b]
                            && Math.abs(Sums.dot(region[a], region[b], 0, length)) > LINK * length) {
                        int kept = Math.min(leaders[a], leaders[b]);
                        int merged = Math.max(leaders[a], leaders[b]);
                        Arrays.setAll(leaders, channel -> leaders[channel] == merged ? kept : leaders[channel]);
                    }
                }
            }
        }
    }
}
