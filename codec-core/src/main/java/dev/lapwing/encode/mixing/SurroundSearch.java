package dev.lapwing.encode.mixing;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Rotation;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import java.util.List;

/**
 * Rotations for three channels or more. They cost too much to find and to send for every block, so each region of
 * the spectrum gets one for the whole packet, and a band either takes it or stays as it is.
 */
final class SurroundSearch implements RotationSearch {
    /** Narrower regions follow the sources better, and send more angles. */
    private static final double REGION_ERBS = 6;

    /** What leaving the packet's rotation costs a band in side information and in weaker contexts. */
    private static final float SWITCH_BITS = 8;

    private final int sampleRate;
    private final float[][] spectra;
    private final RotationMatrix none;
    private final RotationMatrix[] byRegion;
    private final float[][] trial;
    private final Rotation.Workspace workspace;

    SurroundSearch(Setup setup, float[][] spectra, List<WeightedBlock> blocks) {
        int channels = spectra.length;
        sampleRate = setup.sampleRate();
        this.spectra = spectra;
        none = new RotationMatrix(new Rotation(channels), channels);
        trial = new float[channels][setup.longest() / 2];
        workspace = new Rotation.Workspace(channels, new float[setup.longest()]);
        Covariance[] regions = new Covariance[(int) (Erb.of(sampleRate / 2.0) / REGION_ERBS) + 1];
        for (int region = 0; region < regions.length; region++) {
            regions[region] = new Covariance(channels);
        }
        float[] weights = new float[channels];
        for (WeightedBlock weighted : blocks) {
            Block block = weighted.block();
            for (int band = 0; band < block.bandCount(); band++) {
                int from = block.start() + block.edge(band);
                regions[region(block, band)].add(
                        spectra, from, block.start() + block.edge(band + 1), weighted.across(band, weights));
            }
        }
        byRegion = new RotationMatrix[regions.length];
        for (int region = 0; region < regions.length; region++) {
            byRegion[region] = regions[region].best(none, region == 0 ? none : byRegion[region - 1]);
        }
    }

    private int region(Block block, int band) {
        double centre = (block.edge(band) + block.edge(band + 1)) / 4.0 * sampleRate / block.size();
        return (int) (Erb.of(centre) / REGION_ERBS);
    }

    @Override
    public RotationMatrix choose(Block block, int band, float[] weights, float[] powers) {
        RotationMatrix matrix = byRegion[region(block, band)];
        int from = block.start() + block.edge(band);
        int width = block.edge(band + 1) - block.edge(band);
        for (int channel = 0; channel < spectra.length; channel++) {
            System.arraycopy(spectra[channel], from, trial[channel], 0, width);
        }
        float plain = bits(none, width, weights) + SWITCH_BITS;
        matrix.rotation.toAxes(trial, 0, width, workspace);
        return bits(matrix, width, weights) <= plain ? matrix : none;
    }

    private float bits(RotationMatrix matrix, int width, float[] weights) {
        float bits = 0;
        for (int axis = 0; axis < trial.length; axis++) {
            bits += Sums.entropy(trial[axis], 0, width, matrix.weight(axis, weights), Sums.PAIRED);
        }
        return bits;
    }
}
