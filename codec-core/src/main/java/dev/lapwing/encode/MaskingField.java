package dev.lapwing.encode;

import static dev.lapwing.encode.AuditoryFilters.HOP;

import dev.lapwing.coding.Lengths;
import dev.lapwing.transform.Slope;
import java.util.Arrays;

/**
 * A channel's sensitivity to noise by time and ERB band: the reciprocal of the power per coefficient that it masks.
 *
 * <p>A block's noise spreads over its whole window, so its sensitivity is the field's mean under the squared window.
 * The quietest moment rules that mean, which holds off pre-echo without any transient detector.
 */
final class MaskingField {
    /** By rung: the squared slope's mean over each hop that it touches. */
    private static final float[][] RISES = rises();

    private final float[][] rows;
    private final int originRow;

    /** Keeps the rows, whose frame {@code origin} is called frame 0. */
    MaskingField(float[][] rows, int origin) {
        this.rows = rows;
        originRow = origin / HOP;
    }

    private static float[][] rises() {
        float[][] rises = new float[Lengths.COUNT][0];
        for (int rung = 1; rung < Lengths.COUNT; rung++) {
            float[] slope = Slope.of(Lengths.at(rung));
            float[] rise = new float[2 * ((slope.length + 2 * HOP - 1) / (2 * HOP))];
            int before = (rise.length * HOP - slope.length) / 2;
            for (int i = before; i < rise.length * HOP; i++) {
                float gain = i - before < slope.length ? slope[i - before] : 1;
                rise[i / HOP] += gain * gain / HOP;
            }
            rises[rung] = rise;
        }
        return rises;
    }

    /** The field of a signal that is heard half in each of two channels. */
    static MaskingField mean(MaskingField one, MaskingField other) {
        float[][] rows = new float[one.rows.length][one.bands()];
        for (int time = 0; time < rows.length; time++) {
            float[] row = rows[time];
            float[] first = one.rows[time];
            float[] second = other.rows[time];
            for (int band = 0; band < row.length; band++) {
                row[band] = 0.5f * (first[band] + second[band]);
            }
        }
        return new MaskingField(rows, one.originRow * HOP);
    }

    int bands() {
        return rows[0].length;
    }

    /** Writes a block's sensitivity by ERB band. */
    void under(BlockShape block, float[] sensitivity) {
        float[] rise = RISES[Lengths.rungOf(block.left())];
        float[] fall = RISES[Lengths.rungOf(block.right())];
        int first = originRow + block.start() / HOP - rise.length / 2;
        int last = originRow + block.end() / HOP + fall.length / 2 - 1;
        float unit = (float) HOP / block.size();
        Arrays.fill(sensitivity, 0);
        for (int time = first; time <= last; time++) {
            float weight = unit * gain(rise, time - first) * gain(fall, last - time);
            float[] row = rows[time];
            for (int band = 0; band < row.length; band++) {
                sensitivity[band] += weight * row[band];
            }
        }
    }

    private static float gain(float[] rise, int hop) {
        return hop < rise.length ? rise[hop] : 1;
    }
}
