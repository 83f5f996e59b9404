package dev.lapwing.encode.blocks;

import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.Effort;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.masking.MaskingField;

/**
 * The channels of a group as the block searches see them: each with its field, and a like pair as sum and difference.
 */
public final class SearchSignal {
    private static final float HALF_ROOT = 0.70710677f;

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
            float[][] samples, MaskingField[] fields, Effort.Search search, Pool<float[]> signals, Pool<float[]> rows) {
        if (samples.length != 2) {
            return new SearchSignal(samples, fields);
        }
        float[] left = samples[0];
        float[] right = samples[1];
        double likeness = correlation(left, right);
        if (Math.abs(likeness) < ALIKE && search != Effort.Search.HASTY) {
            return new SearchSignal(samples, fields);
        }
        float gain = likeness > 0 ? HALF_ROOT : -HALF_ROOT;
        float[] sum = search == Effort.Search.FIELD ? left : mixed(left, right, gain, signals.take());
        MaskingField field = MaskingField.mean(fields[0], fields[1], rows);
        if (search.isQuickerThan(Effort.Search.CHANNELS)) {
            return new SearchSignal(new float[][] {sum}, new MaskingField[] {field});
        }
        return new SearchSignal(
                new float[][] {sum, mixed(left, right, -gain, signals.take())}, new MaskingField[] {field, field});
    }

    private static float[] mixed(float[] left, float[] right, float rightGain, float[] mix) {
        for (int i = 0; i < mix.length; i++) {
            mix[i] = HALF_ROOT * left[i] + rightGain * right[i];
        }
        return mix;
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
