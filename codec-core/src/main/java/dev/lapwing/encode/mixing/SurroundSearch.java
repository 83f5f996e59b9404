package dev.lapwing.encode.mixing;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Rotation;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.linalg.PrincipalAxes;
import dev.lapwing.linalg.Reflector;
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

    /**
     * The masking-weighted covariance of a group's channels in one region of the spectrum, and the rotation it asks for.
     */
    private static final class Covariance {

        /** Each try costs the cube of the channels, so beyond both of these the count of reflectors doubles. */
        private static final int FEW_REFLECTORS = 4;

        private static final int FEW_CHANNELS = 8;

        /** What an angle takes before its bits of detail. */
        private static final int COARSE_ANGLE_BITS = 4;

        /** Keeps the products of a silent channel within a float. */
        private static final double LARGEST_WEIGHT = 1e20;

        private final int channels;
        private final double[][] sums;

        /** By channel: the noise allowed, summed with the same weights. */
        private final double[] allowed;

        private int count;

        Covariance(int channels) {
            this.channels = channels;
            sums = new double[channels][channels];
            allowed = new double[channels];
        }

        /** Adds a band, counted in units of the noise that all its channels together can hide. */
        void add(float[][] spectra, int from, int to, float[] weights) {
            double total = 0;
            for (float weight : weights) {
                total += 1 / weight;
            }
            for (int a = 0; a < channels; a++) {
                allowed[a] += (to - from) / (weights[a] * total);
                for (int b = 0; b <= a; b++) {
                    sums[a][b] += Sums.dot(spectra[a], spectra[b], from, to) / total;
                    sums[b][a] = sums[a][b];
                }
            }
            count += to - from;
        }

        /** The cheapest of no rotation, the one already sent, and as many new reflectors as pay. */
        RotationMatrix best(RotationMatrix none, RotationMatrix sent) {
            if (count == 0) {
                return sent;
            }
            RotationMatrix best = bits(sent) < bits(none) ? sent : none;
            double bestBits = bits(best);
            double[][] axes = PrincipalAxes.of(sums, Math.min(Rotation.MOST_REFLECTORS, channels - 1));
            for (int detail = 2; detail <= Rotation.FINEST; detail += 2) {

                for (int reflectors = 1;
                        reflectors <= axes.length;
                        reflectors += reflectors < FEW_REFLECTORS || channels <= FEW_CHANNELS ? 1 : reflectors) {
                    RotationMatrix matrix = new RotationMatrix(rotation(axes, reflectors, detail), channels);
                    double bits =
                            bits(matrix) + Rotation.angleCount(channels, reflectors) * (COARSE_ANGLE_BITS + detail);
                    if (bits < bestBits) {
                        best = matrix;
                        bestBits = bits;
                    }
                }
            }
            return best;
        }

        /** The QR decomposition of the first axes, with each reflector quantised before the next is worked out. */
        private Rotation rotation(double[][] axes, int reflectors, int detail) {
            Rotation rotation = new Rotation(channels);
            rotation.setReflectors(reflectors);
            Reflector[] done = new Reflector[reflectors];
            int unit = 1 << (Rotation.FINEST - detail);
            int index = 0;
            for (int r = 0; r < reflectors; r++) {
                double[] axis = axes[r].clone();
                for (int earlier = 0; earlier < r; earlier++) {
                    done[earlier].apply(axis);
                }
                double[] normal = Reflector.zeroingBelow(axis, r).normal();
                for (int i = 1; i < normal.length; i++) {
                    double exact = normal[0] == 0 ? 0 : StrictMath.atan(normal[i] / normal[0]) * 4 / Math.PI;
                    int angle = (int) Math.min(
                            Rotation.EIGHTH_TURN - unit, unit * Math.round(exact * Rotation.EIGHTH_TURN / unit));
                    rotation.setAngle(index++, angle);
                    normal[i] = Rotation.tangent(angle);
                }
                normal[0] = 1;
                done[r] = new Reflector(r, normal);
            }
            return rotation;
        }

        private double bits(RotationMatrix matrix) {
            float[] weights = new float[channels];
            for (int channel = 0; channel < channels; channel++) {
                weights[channel] = (float) Math.min(LARGEST_WEIGHT, 1 / allowed[channel]);
            }
            double bits = 0;
            for (int axis = 0; axis < channels; axis++) {
                float[] direction = matrix.rows[axis];
                double power = 0;
                for (int a = 0; a < channels; a++) {
                    double row = 0;
                    for (int b = 0; b < channels; b++) {
                        row += sums[a][b] * direction[b];
                    }
                    power += row * direction[a];
                }
                bits += 0.5 * count * Logs.log2(1 + Math.max(0, power) * matrix.weight(axis, weights));
            }
            return bits;
        }
    }
}
