package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Prediction;
import dev.lapwing.coding.PredictionCoder;
import dev.lapwing.coding.Predictor;
import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.history.History;
import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;
import java.util.Arrays;

/** Chooses each block's prediction from the decoded past, and leaves the residual in its place. One for each thread. */
public final class BlockPredictor {
    /** About what a band's step, flag and fill cost in each channel, which a copy saves. */
    private static final float SIDE_BITS = 1.5f;

    /** A band whose residual would take more bits for each coefficient is not tried as a copy. */
    private static final float MOST_COPIED_BITS = 1;

    private final Predictor predictor;
    private final Dct4.Scratch scratch;
    private final int packetFrames;
    private final Cells cells;
    private final SourceChoice sourceChoice = new SourceChoice();
    private final ModeChoice modeChoice = new ModeChoice();
    private final float[] window;
    /** By number and channel: the block's own spectrum, and then that at each of the packet's lags. */
    private final float[][][] spectra;
    /** By source and channel: its spectrum before it was coded. */
    private final float[][][] originals;
    /** By channel: a prediction, and the same mix of the originals. */
    private final float[][] predicted;

    private final float[][] intended;

    private final int[] numbers = new int[Prediction.MOST_SOURCES];
    private int lastChosen;
    /** The set of the sources whose originals are at hand. */
    private int transformed;

    /** Serves all packets that share a history. */
    public BlockPredictor(Setup setup, History history) {
        scratch = new Dct4.Scratch(setup.longest());
        predictor = new Predictor(setup.layout(), history, scratch);
        packetFrames = setup.packetFrames();
        window = new float[2 * setup.longest()];
        spectra = new float[1 + Surveyor.MOST_LAGS][setup.channels()][setup.longest()];
        originals = new float[Prediction.MOST_SOURCES][setup.channels()][setup.longest()];
        predicted = new float[setup.channels()][setup.longest()];
        intended = new float[setup.channels()][setup.longest()];
        cells = new Cells(spectra.length);
    }

    /** Takes up a group of a packet, given its channels, their overlaps with the packet before, and their spectra. */
    public Group start(PacketSources sources, int[] channels, int[] lefts, float[][] groupSpectra) {
        predictor.open(sources.links());
        lastChosen = 0;
        return new Group(sources, channels, lefts, groupSpectra);
    }

    /** The blocks of one group, which must be taken in order. */
    public final class Group {
        private final PacketSources sources;
        private final int[] channels;
        private final int[] lefts;
        private final float[][] residuals;

        private Group(PacketSources sources, int[] channels, int[] lefts, float[][] residuals) {
            this.sources = sources;
            this.channels = channels;
            this.lefts = lefts;
            this.residuals = residuals;
        }

        /** Fills in a block's prediction. */
        public void predict(WeightedBlock weighted, PredictionCoder coder, PlannedPrediction planned) {
            Prediction prediction = planned.syntax();
            int usable = transformSources(weighted);
            cells.start(weighted, spectra);
            lastChosen = usable == 0 ? 0 : sourceChoice.choose(cells, weighted, usable, lastChosen);
            while (lastChosen != 0) {
                int used = chooseModes(weighted, coder, prediction);
                if (used == lastChosen) {
                    subtract(weighted, prediction, planned.lacking());
                    return;
                }
                lastChosen = used;
            }
            prediction.sources = 0;
        }

        /** Adds a block's prediction to a channel's spectrum, exactly as a decoder will. */
        public void addTo(WeightedBlock weighted, Prediction prediction, int channel, float[] row, int offset) {
            Block block = weighted.block();
            predictor.add(
                    block,
                    prediction,
                    channels[channel],
                    left(weighted, channel),
                    weighted.shape().right(),
                    row,
                    offset + block.start());
        }

        private int left(WeightedBlock weighted, int channel) {
            return weighted.block().start() == 0
                    ? lefts[channel]
                    : weighted.shape().left();
        }

        /** Returns the set of the lags at which the block finds decoded audio. */
        private int transformSources(WeightedBlock weighted) {
            Block block = weighted.block();
            BlockShape shape = weighted.shape();
            int usable = 0;
            for (int i = 0; i < sources.lags.length; i++) {
                if (predictor.conditionOf(block, shape.left(), shape.right(), sources.lags[i])
                        == History.Condition.SOUND) {
                    usable |= 2 << i;
                    for (int c = 0; c < channels.length; c++) {
                        predictor.transform(
                                block,
                                channels[c],
                                left(weighted, c),
                                shape.right(),
                                sources.lags[i],
                                spectra[1 + i][c]);
                    }
                }
            }
            for (int c = 0; c < channels.length; c++) {
                System.arraycopy(residuals[c], block.start(), spectra[0][c], 0, block.size());
            }
            return usable;
        }

        /** Returns the set of the spectra that the modes turn out to use. */
        private int chooseModes(WeightedBlock weighted, PredictionCoder coder, Prediction prediction) {
            prediction.sources = 0;
            for (int rest = lastChosen; rest != 0; rest &= rest - 1) {
                numbers[prediction.sources] = Integer.numberOfTrailingZeros(rest);
                prediction.lags[prediction.sources] = sources.lags[numbers[prediction.sources] - 1];
                prediction.sources++;
            }
            transformed = 0;
            for (int band = 0; band < weighted.block().bandCount(); band++) {
                price(weighted, band, prediction.sources, modeChoice.bits[band]);
            }
            modeChoice.choose(coder, weighted.block(), prediction);
            int used = 0;
            for (int band = 0; band < weighted.block().bandCount(); band++) {
                used |= spectraOf(Prediction.setOf(prediction.modes[band]));
            }
            return used;
        }

        private void price(WeightedBlock weighted, int band, int count, float[] bits) {
            int coefficients = channels.length
                    * (weighted.block().edge(band + 1) - weighted.block().edge(band));
            float side = SIDE_BITS * channels.length;
            bits[0] = cells.plainBits(band) + side;
            for (int set = 1; set < 1 << count; set++) {
                cells.predictFrom(band, spectraOf(set));
                int copy = Prediction.mode(set, Prediction.COPY);
                for (int mode = copy + 1; mode < copy + Prediction.KINDS; mode++) {
                    bits[mode] = cells.bits(band, Prediction.gain(mode)) + side;
                }
                bits[copy] = Float.MAX_VALUE;
                if (bits[copy + 1] - side < MOST_COPIED_BITS * coefficients) {
                    transformOriginals(weighted, set);
                    mix(weighted.block(), band, copy, true);
                    bits[copy] = CopyCost.of(weighted, band, spectra[0], intended, predicted);
                }
            }
        }

        private void transformOriginals(WeightedBlock weighted, int set) {
            BlockShape shape = weighted.shape();
            for (int rest = set & ~transformed; rest != 0; rest &= rest - 1) {
                int source = Integer.numberOfTrailingZeros(rest);
                int start = firstFrame(shape) - sources.lags[numbers[source] - 1];
                for (int c = 0; c < channels.length; c++) {
                    int left = left(weighted, c);
                    sources.originals.read(
                            channels[c], start - left / 2, start + shape.size() + shape.right() / 2, window);
                    Mdct.forward(window, left / 2, shape.size(), left, shape.right(), originals[source][c], scratch);
                }
            }
            transformed |= set;
        }

        /** Forms a band's prediction in a mode and, if asked, the same mix of the originals. */
        private void mix(Block block, int band, int mode, boolean withOriginals) {
            int from = block.edge(band);
            int to = block.edge(band + 1);
            for (int c = 0; c < channels.length; c++) {
                Arrays.fill(predicted[c], from, to, 0);
                Arrays.fill(intended[c], from, to, 0);
                for (int rest = Prediction.setOf(mode); rest != 0; rest &= rest - 1) {
                    int source = Integer.numberOfTrailingZeros(rest);
                    add(spectra[numbers[source]][c], Prediction.gain(mode), predicted[c], from, to);
                    add(originals[source][c], Prediction.gain(mode), intended[c], from, withOriginals ? to : from);
                }
            }
        }

        private static void add(float[] terms, float gain, float[] sums, int from, int to) {
            for (int k = from; k < to; k++) {
                sums[k] += gain * terms[k];
            }
        }

        private void subtract(WeightedBlock weighted, Prediction prediction, float[] lacking) {
            BlockShape shape = weighted.shape();
            for (int source = 0; source < prediction.sources; source++) {
                int start = firstFrame(shape) - prediction.lags[source];
                sources.use(start - shape.left() / 2, start + shape.size() + shape.right() / 2);
            }
            for (int band = 0; band < weighted.block().bandCount(); band++) {
                if (prediction.modes[band] != 0) {
                    lacking[band] = subtractBand(weighted.block(), prediction, band);
                }
            }
        }

        private float subtractBand(Block block, Prediction prediction, int band) {
            int from = block.edge(band);
            int to = block.edge(band + 1);
            mix(block, band, prediction.modes[band], false);
            float missing = 0;
            float rest = Float.MIN_NORMAL;
            for (int c = 0; c < channels.length; c++) {
                float[] own = spectra[0][c];
                boolean copy = Prediction.isCopy(prediction.modes[band]);
                for (int k = from; k < to; k++) {
                    residuals[c][block.start() + k] = copy ? 0 : own[k] - predicted[c][k];
                }
                missing += Sums.dot(own, own, from, to) - Sums.dot(predicted[c], predicted[c], from, to);
                rest += Sums.dot(residuals[c], residuals[c], block.start() + from, block.start() + to);
            }
            return Math.max(0, Math.min(1, missing / rest));
        }

        private int firstFrame(BlockShape shape) {
            return sources.links().place() * packetFrames + shape.start();
        }

        private int spectraOf(int set) {
            int all = 0;
            for (int source = 0; source < numbers.length; source++) {
                all |= (set >> source & 1) << numbers[source];
            }
            return all;
        }
    }
}
