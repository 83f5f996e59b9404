package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Lag;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.repeats.Surveyor.Survey;
import java.util.Arrays;

/**
 * How much finer each tile of a section is coded because later audio inherits its noise, as x264's macroblock tree does
 * for pictures. No tile is coded more coarsely than its quality asks.
 */
final class Emphasis {
    /** Noise falls with this power of a tile's uses. At 1 the total would be least, but the ear minds the worst. */
    private static final float STRENGTH = 0.6f;
    /** The tiles that take this share of the bits and are used least get no emphasis: a piece played twice needs none. */
    private static final float BASE_SHARE = 0.2f;

    /** Nor do those that are used up to this much more. */
    private static final float MARGIN = 1.15f;

    private static final float MOST_USES = 32;
    /** The uses are ranked in steps of an octave over this. */
    private static final int RANKS_PER_OCTAVE = 16;

    private static final int RANKS = 10 * RANKS_PER_OCTAVE;

    private final Tiles tiles;
    /** By tile of the section: how often its noise is heard, and in the end the factor of its weight. */
    private final float[] values;

    Emphasis(Tiles tiles, Survey[] surveys, boolean[] kept) {
        this.tiles = tiles;
        values = new float[surveys.length * tiles.perPacket()];
        Arrays.fill(values, 1);
        for (int packet = surveys.length - 1; packet >= 0; packet--) {
            passBack(packet, surveys[packet], kept);
        }
        float base = base(surveys);
        for (int tile = 0; tile < values.length; tile++) {
            float uses = Math.min(MOST_USES, values[tile] / base);
            values[tile] = uses <= 1 ? 1 : Logs.exp2(STRENGTH * Logs.log2(uses));
        }
    }

    /** Returns the factor for a band of one of a packet's blocks: the mean of the tiles under it. */
    float of(int packet, Block block, int band) {
        int size = tiles.size();
        int from = block.edge(band) * size / block.size();
        int to = Math.max(from + 1, block.edge(band + 1) * size / block.size());
        float sum = 0;
        int count = 0;
        for (int column = block.start() / size; column * size < block.start() + block.size(); column++) {
            for (int row = 0; tiles.bands().edge(row) < to; row++) {
                int shared = Math.min(to, tiles.bands().edge(row + 1))
                        - Math.max(from, tiles.bands().edge(row));
                if (shared > 0) {
                    sum += shared * values[packet * tiles.perPacket() + column * tiles.rows() + row];
                    count += shared;
                }
            }
        }
        return sum / count;
    }

    /** Credits each tile's uses to the two columns that its source lies across. */
    private void passBack(int packet, Survey survey, boolean[] kept) {
        int rows = tiles.rows();
        for (int tile = 0; tile < tiles.perPacket(); tile++) {
            int own = packet * tiles.perPacket() + tile;
            int frame = own / rows * tiles.size() - survey.tileLags()[tile] / Lag.PARTS;
            int column = frame / tiles.size();
            if (survey.tileLags()[tile] > 0 && kept[column / tiles.columns()]) {
                float uses = values[own] * survey.inherited()[tile];
                float late = (float) (frame % tiles.size()) / tiles.size();
                values[column * rows + tile % rows] += (1 - late) * uses;
                values[(column + 1) * rows + tile % rows] += late * uses;
            }
        }
    }

    private float base(Survey[] surveys) {
        double[] bitsByRank = new double[RANKS];
        double total = 0;
        for (int tile = 0; tile < values.length; tile++) {
            float bits = surveys[tile / tiles.perPacket()].bits()[tile % tiles.perPacket()];
            bitsByRank[Math.min(RANKS - 1, (int) (RANKS_PER_OCTAVE * Logs.log2(values[tile])))] += bits;
            total += bits;
        }
        int rank = 0;
        for (double below = bitsByRank[0]; below < BASE_SHARE * total; below += bitsByRank[rank]) {
            rank++;
        }
        return MARGIN * Logs.exp2((float) rank / RANKS_PER_OCTAVE);
    }
}
