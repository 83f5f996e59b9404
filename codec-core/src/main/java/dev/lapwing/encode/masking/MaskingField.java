package dev.lapwing.encode.masking;

import static dev.lapwing.encode.common.Effort.FINEST_HOP;

import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.transform.Window;
import java.util.Arrays;

/**
 * A channel's sensitivity to noise by time and ERB band: the reciprocal of the power per coefficient that it masks.
 *
 * <p>A block's noise spreads over its whole window, so its sensitivity is the field's mean under the squared window.
 * The quietest moment rules that mean, which holds off pre-echo without any transient detector.
 */
public final class MaskingField {
    /** By hop, and by rung: the squared slope's mean over each hop that it touches. */
    private static final float[][][] RISES = {
        rises(FINEST_HOP), rises(2 * FINEST_HOP), rises(4 * FINEST_HOP), rises(8 * FINEST_HOP)
    };

    private final float[][] rows;
    private final int origin;
    private final int hop;

    /** Keeps the rows, whose frame {@code origin} is called frame 0. */
    MaskingField(float[][] rows, int origin, int hop) {
        this.rows = rows;
        this.origin = origin;
        this.hop = hop;
    }

    private static float[][] rises(int hop) {
        float[][] rises = new float[Lengths.COUNT][0];
        for (int rung = 1; rung < Lengths.COUNT; rung++) {
            float[] slope = Window.slope(Lengths.at(rung));
            float[] rise = new float[2 * ((slope.length + 2 * hop - 1) / (2 * hop))];
            int before = (rise.length * hop - slope.length) / 2;
            for (int i = before; i < rise.length * hop; i++) {
                float gain = i - before < slope.length ? slope[i - before] : 1;
                rise[i / hop] += gain * gain / hop;
            }
            rises[rung] = rise;
        }
        return rises;
    }

    /** The field of a signal that is heard half in each of two channels. */
    public static MaskingField mean(MaskingField one, MaskingField other, Pool<float[]> pool) {
        float[][] rows = new float[one.rows.length][];
        for (int time = 0; time < rows.length; time++) {
            rows[time] = mean(one.rows[time], other.rows[time], pool.take());
        }
        return new MaskingField(rows, one.origin, one.hop);
    }

    private static float[] mean(float[] first, float[] second, float[] row) {
        for (int band = 0; band < row.length; band++) {
            row[band] = 0.5f * (first[band] + second[band]);
        }
        return row;
    }

    public int hop() {
        return hop;
    }

    /** Writes a block's sensitivity by ERB band. */
    public void under(BlockShape block, float[] sensitivity) {
        float[][] rises = RISES[Integer.numberOfTrailingZeros(hop / FINEST_HOP)];
        float[] rise = rises[Lengths.rungOf(block.left())];
        float[] fall = rises[Lengths.rungOf(block.right())];
        int first = (origin + block.start()) / hop - rise.length / 2;
        int last = (origin + block.end()) / hop + fall.length / 2 - 1;
        float unit = (float) hop / block.size();
        Arrays.fill(sensitivity, 0);
        for (int time = first; time <= last; time++) {
            float weight = unit * gain(rise, time - first) * gain(fall, last - time);
            float[] row = rows[time];
            for (int band = 0; band < row.length; band++) {
                sensitivity[band] += weight * row[band];
            }
        }
    }

    /** Writes the mean of the reciprocal between a block's boundaries, which follows the sound's own power. */
    public void meanMask(BlockShape block, float[] mask) {
        Arrays.fill(mask, 0);
        float unit = (float) hop / block.size();
        for (int time = (origin + block.start()) / hop; time < (origin + block.end()) / hop; time++) {
            float[] row = rows[time];
            for (int band = 0; band < row.length; band++) {
                mask[band] += unit / row[band];
            }
        }
    }

    private static float gain(float[] rise, int hop) {
        return hop < rise.length ? rise[hop] : 1;
    }
}
