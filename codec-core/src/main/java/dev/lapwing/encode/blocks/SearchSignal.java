package dev.lapwing.encode.blocks;

import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.Effort;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.MaskingField;
import java.util.Arrays;

/**
 * The channels of a group as the block searches see them: decimated, each with its field, and a like pair as sum and
 * difference.
 */
public final class SearchSignal {

    /** The correlation from which a pair will mostly be coded as sum and difference. */
    private static final float ALIKE = 0.3f;

    /** Every so many frames are enough to measure it; a prime, so that no period of the sound is likely to match. */
    private static final int STRIDE = 7;

    private final float[][] samples;
    private final MaskingField[] fields;

    private SearchSignal(float[][] samples, MaskingField[] fields) {
        this.samples = samples;
        this.fields = fields;
    }

    /** The quicker searches leave out the difference of a like pair, and the quickest reads no samples. */
    public static SearchSignal of(
            Setup setup, float[][] samples, MaskingField[] fields, Pool<float[]> signals, Pool<float[]> rows) {
        Effort.Search search = setup.effort().search();
        double likeness = samples.length == 2 ? correlation(samples[0], samples[1]) : 0;
        boolean alike = Math.abs(likeness) >= ALIKE;
        MaskingField[] searched = fields;
        if (alike) {
            searched = new MaskingField[search == Effort.Search.FIELD || search == Effort.Search.SUM ? 1 : 2];
            Arrays.fill(searched, MaskingField.mean(fields[0], fields[1], rows));
        }
        float[][] decimated = new float[searched.length][0];
        float gain = (float) Math.sqrt((alike ? 0.5 : 1.0) / setup.decimation());
        for (int i = 0; i < searched.length && search != Effort.Search.FIELD; i++) {
            float otherGain = !alike ? 0 : (likeness > 0) == (i == 0) ? gain : -gain;
            decimated[i] = signals.take();
            decimate(samples[alike ? 0 : i], gain, samples[alike ? 1 : i], otherGain, decimated[i]);
        }
        return new SearchSignal(decimated, searched);
    }

    /**
     * Takes the mean of the two frames about the middle of each run. So poor a filter lets some of the top octave fold
     * down, where its attacks still show.
     */
    private static void decimate(float[] one, float gain, float[] other, float otherGain, float[] out) {
        int factor = one.length / out.length;
        int half = factor / 2;
        float scale = factor / 2f;
        for (int i = 0; i < out.length; i++) {
            int at = i * factor + half;
            int before = at - Math.min(1, half);
            out[i] = scale * (gain * (one[before] + one[at]) + otherGain * (other[before] + other[at]));
        }
    }

    /** Of the differences between samples, so that the bass does not decide it; 1 only for equal levels. */
    private static double correlation(float[] left, float[] right) {
        double cross = 0;
        double power = Double.MIN_NORMAL;
        for (int i = 1; i < left.length; i += STRIDE) {
            double l = left[i] - left[i - 1];
            double r = right[i] - right[i - 1];
            cross += l * r;
            power += l * l + r * r;
        }
        return 2 * cross / power;
    }

    /** The shortest block that the fields can judge. */
    public int shortest() {
        return Math.max(Lengths.SHORTEST_BLOCK, fields[0].hop());
    }

    int channels() {
        return samples.length;
    }

    float[] samples(int channel) {
        return samples[channel];
    }

    MaskingField field(int channel) {
        return fields[channel];
    }
}
