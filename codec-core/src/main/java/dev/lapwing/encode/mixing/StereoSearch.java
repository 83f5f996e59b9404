package dev.lapwing.encode.mixing;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Rotation;
import dev.lapwing.coding.RotationCoder;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.entropy.Distributions;

/** Two channels have one angle, in closed form, so each band of each block can afford its own. */
final class StereoSearch implements RotationSearch {
    /** A new angle also serves later blocks, so it is charged less than it costs. */
    private static final float SIDE_COST = 0.8f / Distributions.COST_OF_A_BIT;

    private static final float SWAP_BITS = 3;

    private static final Mix NONE = new Mix(new Rotation(2), 2);
    private static final Mix[] BY_ANGLE = byAngle();

    private final float[][] spectra;
    private final RotationCoder coder;
    private float leftPower;
    private float rightPower;
    private float cross;
    private Mix best = NONE;
    private float bestBits;

    StereoSearch(float[][] spectra, RotationCoder coder) {
        this.spectra = spectra;
        this.coder = coder;
    }

    private static Mix[] byAngle() {
        Mix[] mixes = new Mix[2 * Rotation.EIGHTH_TURN];
        for (int i = 0; i < mixes.length; i++) {
            Rotation rotation = new Rotation(2);
            rotation.setReflectors(1);
            rotation.setAngle(0, i);
            mixes[i] = new Mix(rotation, 2);
        }
        return mixes;
    }

    @Override
    public Mix choose(Block block, int band, float[] weights, float[] powers) {
        int from = block.start() + block.edge(band);
        int to = block.start() + block.edge(band + 1);
        leftPower = powers[0];
        rightPower = powers[1];
        cross = Sums.dot(spectra[0], spectra[1], from, to) / (to - from);
        Mix below = best;
        Rotation before = coder.before(block, band);
        bestBits = Float.POSITIVE_INFINITY;
        Mix kept = before.reflectors() == 0 ? NONE : at(before.angle(0));
        consider(kept, block, band, weights);
        if (below != kept) {
            consider(below, block, band, weights);
        }
        if (below != NONE && kept != NONE) {
            consider(NONE, block, band, weights);
        }
        float principal = direction(leftPower - rightPower, 2 * cross) * (Rotation.EIGHTH_TURN / 4f);
        for (int unit = 1 << Rotation.FINEST; unit > 0; unit >>= 2) {
            consider(at(Math.round(principal / unit) * unit), block, band, weights);
        }
        return best;
    }

    /** The angle of a point in eighths of a turn, to within 0.002; StrictMath takes ten times as long. */
    private static float direction(float x, float y) {
        float width = Math.abs(x);
        float height = Math.abs(y);
        float slope = width > height ? height / width : width / (height + Float.MIN_NORMAL);
        float angle = slope + slope * (1 - slope) * (0.3116f + 0.0844f * slope);
        angle = width > height ? angle : 2 - angle;
        return Math.copySign(x < 0 ? 4 - angle : angle, y);
    }

    /** Angles wrap round, since an axis and its opposite are the same. */
    private static Mix at(int angle) {
        return BY_ANGLE[angle & (BY_ANGLE.length - 1)];
    }

    private void consider(Mix mix, Block block, int band, float[] weights) {
        float first = power(mix.matrix[0]);
        float second = power(mix.matrix[1]);
        double spread =
                (1.0 + first * weight(mix.matrix[0], weights)) * (1.0 + second * weight(mix.matrix[1], weights));
        float bits = 0.5f * (block.edge(band + 1) - block.edge(band)) * Logs.log2(spread);
        // The contexts expect the stronger axis first.
        bits += second > first ? SWAP_BITS : 0;
        if (bits < bestBits) {
            bits += SIDE_COST * coder.cost(block, band, mix.rotation);
            if (bits < bestBits) {
                bestBits = bits;
                best = mix;
            }
        }
    }

    private static float weight(float[] axis, float[] weights) {
        return axis[0] * axis[0] * weights[0] + axis[1] * axis[1] * weights[1];
    }

    private float power(float[] axis) {
        float power = axis[0] * axis[0] * leftPower + axis[1] * axis[1] * rightPower + 2 * axis[0] * axis[1] * cross;
        return power > 0 ? power : 0;
    }
}
