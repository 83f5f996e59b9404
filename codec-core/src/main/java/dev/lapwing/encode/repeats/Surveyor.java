package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Lag;
import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.encode.masking.QualityCurve;
import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tries a packet's matches tile by tile, under a rough mask, and keeps the few that add most to each other. */
final class Surveyor {
    /** Each is transformed again for every block, which is most of what repeats add to the encoder's time. */
    static final int MOST_LAGS = 6;
    /** The share of a packet's bits that a lag must save beyond the others. */
    private static final float LEAST_SAVING = 0.005f;
    /** What a tile must save to be believed, since the best of many tries always saves a little. */
    private static final float CHANCE_BITS = 3;
    /** Of equal sources the earliest wins by this share, so that few packets are kept and chains stay short. */
    private static final float EARLY_BONUS = 0.03f;
    /** The share of each neighbour's power in a tile's mask, and that of the packet's mean. */
    private static final float SPREAD = 0.15f;

    private static final float FLOOR = 1e-4f;
    /** How fast a residual covers its source's noise as it outgrows the allowed noise, and the tile's own power. */
    private static final float COVER = 0.4f;

    private static final float FAINT_COVER = 2;

    private final SectionAudio audio;
    private final Tiles tiles;
    private final int packetFrames;
    private final int tail;
    /** By row: the ratio of mask to allowed noise, or 0 above the bandwidth. */
    private final float[] demands;

    private final Dct4.Scratch scratch;
    private final float[] frames;
    private final float[] spare;
    private final float[] own;
    private final float[] source;
    /** By tile. */
    private final float[] energies;

    private final float[] weights;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Trial(int lag, float[] savings, float[] inherited) {}

    Surveyor(Setup setup, SectionAudio audio, double quality) {
        this.audio = audio;
        tiles = Tiles.of(setup);
        packetFrames = setup.packetFrames();
        tail = setup.longest() / 2;
        demands = demands(setup, quality);
        scratch = new Dct4.Scratch(tiles.size());
        frames = new float[packetFrames + tiles.size() + Lag.TAPS];
        spare = new float[frames.length];
        own = new float[frames.length];
        source = new float[tiles.size()];
        energies = new float[tiles.perPacket()];
        weights = new float[tiles.perPacket()];
    }

    Survey survey(int packet, List<Integer> lags) {
        measure(packet * packetFrames);
        float[] bits = new float[tiles.perPacket()];
        float total = 0;
        for (int tile = 0; tile < bits.length; tile++) {
            bits[tile] = bits(tile, energies[tile]);
            total += bits[tile];
        }
        List<Trial> trials = new ArrayList<>();
        for (int lag : lags) {
            trials.add(tryLag(packet * packetFrames, lag, bits));
        }
        return keepBest(trials, bits, LEAST_SAVING * total, Lag.PARTS * (packet + 1) * packetFrames);
    }

    private Survey keepBest(List<Trial> trials, float[] bits, float leastSaving, int end) {
        int[] lags = new int[MOST_LAGS];
        int[] tileLags = new int[bits.length];
        float[] savings = new float[bits.length];
        float[] inherited = new float[bits.length];
        int count = 0;
        for (; count < MOST_LAGS; count++) {
            Trial best = null;
            float most = leastSaving;
            for (Trial trial : trials) {
                float gain = 0;
                for (int tile = 0; tile < bits.length; tile++) {
                    gain += Math.max(0, trial.savings[tile] - savings[tile]);
                }
                gain *= 1 + EARLY_BONUS * trial.lag / end;
                best = gain > most ? trial : best;
                most = Math.max(most, gain);
            }
            if (best == null) {
                break;
            }
            lags[count] = best.lag;
            for (int tile = 0; tile < bits.length; tile++) {
                // A tile too faint to save anything goes with the rest.
                if (best.savings[tile] > savings[tile] * (1 + EARLY_BONUS)
                        || (count == 0 && best.inherited[tile] > 0)) {
                    tileLags[tile] = best.lag;
                    inherited[tile] = best.inherited[tile];
                }
                savings[tile] = Math.max(savings[tile], best.savings[tile]);
            }
        }
        for (int tile = 0; tile < bits.length; tile++) {
            bits[tile] = (bits[tile] - savings[tile]) * (1 - inherited[tile]);
        }
        return new Survey(Arrays.copyOf(lags, count), tileLags, bits, savings, inherited);
    }

    private void measure(int first) {
        int size = tiles.size();
        read(first, 0);
        for (int at = 0; at < packetFrames; at += size) {
            Dct4.of(size).transform(frames, size / 2 + at, own, at, scratch);
        }
        float floor = FLOOR * Sums.power(own, 0, packetFrames) + Float.MIN_NORMAL;
        for (int tile = 0; tile < energies.length; tile++) {
            int from = tile / tiles.rows() * size + tiles.bands().edge(tile % tiles.rows());
            energies[tile] = Sums.dot(own, own, from, from + width(tile));
        }
        for (int tile = 0; tile < energies.length; tile++) {
            int row = tile % tiles.rows();
            float below = power(row == 0 ? tile : tile - 1);
            float above = power(row == tiles.rows() - 1 ? tile : tile + 1);
            float mask = (1 - 2 * SPREAD) * power(tile) + SPREAD * (below + above) + floor;
            weights[tile] = Math.min(Float.MAX_VALUE, demands[row] / (mask * width(tile)));
        }
    }

    private Trial tryLag(int first, int lag, float[] bits) {
        Trial trial = new Trial(lag, new float[bits.length], new float[bits.length]);
        int size = tiles.size();
        read(first, lag);
        for (int column = 0, at = 0; column < tiles.columns(); column++, at += size) {
            if (Lag.first(first + at, lag) < 0 || Lag.end(at + size + size / 2, lag) > -tail) {
                continue;
            }
            Dct4.of(size).transform(frames, size / 2 + at, source, 0, scratch);
            for (int row = 0, tile = column * tiles.rows(); row < tiles.rows() && demands[row] > 0; row++, tile++) {
                float cross = 0;
                float energy = 0;
                for (int k = tiles.bands().edge(row), end = tiles.bands().edge(row + 1); k < end; k += 2) {
                    cross += own[at + k] * source[k] + own[at + k + 1] * source[k + 1];
                    energy += source[k] * source[k] + source[k + 1] * source[k + 1];
                }
                float gain = cross <= 0 ? 0 : cross >= energy ? 1 : cross / energy;
                float rest = Math.max(0, energies[tile] - gain * (2 * cross - gain * energy));
                trial.savings[tile] = Math.max(0, bits[tile] - bits(tile, rest) - CHANCE_BITS);
                // Noise that a residual covers is coded away again.
                float covered = rest * weights[tile] + FAINT_COVER * rest / (energies[tile] + Float.MIN_NORMAL);
                trial.inherited[tile] = gain * gain / (1 + COVER * covered);
            }
        }
        return trial;
    }

    /** Leaves a packet's frames folded at every column's edge. */
    private void read(int first, int lag) {
        int size = tiles.size();
        audio.readSum(Lag.first(first - size / 2, lag), Lag.end(first + packetFrames + size / 2, lag), frames, spare);
        Lag.interpolate(frames, packetFrames + size, lag);
        for (int edge = size / 2; edge < packetFrames + size; edge += size) {
            Mdct.fold(frames, edge, size);
        }
    }

    private float bits(int tile, float energy) {
        return 0.5f * width(tile) * Logs.log2(1 + (double) energy * weights[tile]);
    }

    private float power(int tile) {
        return energies[tile] / width(tile);
    }

    private int width(int tile) {
        int row = tile % tiles.rows();
        return tiles.bands().edge(row + 1) - tiles.bands().edge(row);
    }

    private float[] demands(Setup setup, double quality) {
        float[] byErb = QualityCurve.demands(quality, setup.erbBands());
        float[] byRow = new float[tiles.rows()];
        Block block = new Block(tiles.bands(), 0, setup.bandwidth());
        for (int row = 0; row < block.bandCount(); row++) {
            double hertz = setup.sampleRate() / 4.0 * (block.edge(row) + block.edge(row + 1)) / tiles.size();
            byRow[row] = byErb[Math.min(byErb.length - 1, (int) Erb.of(hertz))];
        }
        return byRow;
    }

    /**
     * What a packet's original could take from earlier originals.
     *
     * @param lags those worth trying, the most useful first
     * @param tileLags by tile: the best of them, or 0
     * @param bits by tile: about what is spent on it afresh
     * @param savings by tile: the bits that the lag saves
     * @param inherited by tile: the share of the source's coding noise that stays in it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Survey(int[] lags, int[] tileLags, float[] bits, float[] savings, float[] inherited) {}
}
