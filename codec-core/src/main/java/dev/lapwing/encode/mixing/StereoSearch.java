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

    /** The contexts expect the stronger axis first, and lose about this when it is not. */
    private static final float SWAP_BITS = 3;

    private static final int MOST_CANDIDATES = 6;
    private static final RotationMatrix NONE = new RotationMatrix(new Rotation(2), 2);
    private static final RotationMatrix[] BY_ANGLE = byAngle();

    /** The cubic with the least largest error from the arc tangent, over an eighth of a turn. */
    private static final float ARC_BOW = 0.3116f;

    private static final float ARC_SKEW = 0.0844f;

    private final float[][] spectra;
    private final RotationCoder coder;
    private final RotationMatrix[] candidates = new RotationMatrix[MOST_CANDIDATES];
    private float leftPower;
    private float rightPower;
    private float cross;
    private RotationMatrix best = NONE;
    private float bestBits;

    StereoSearch(float[][] spectra, RotationCoder coder) {
        this.spectra = spectra;
        this.coder = coder;
    }

    private static RotationMatrix[] byAngle() {
        RotationMatrix[] matrices = new RotationMatrix[2 * Rotation.EIGHTH_TURN];
        for (int i = 0; i < matrices.length; i++) {
            Rotation rotation = new Rotation(2);
            rotation.setReflectors(1);
            rotation.setAngle(0, i);
            matrices[i] = new RotationMatrix(rotation, 2);
        }
        return matrices;
    }

    @Override
    public RotationMatrix choose(Block block, int band, float[] weights, float[] powers) {
        int from = block.start() + block.edge(band);
        int to = block.start() + block.edge(band + 1);
        leftPower = powers[0];
        rightPower = powers[1];
        cross = Sums.dot(spectra[0], spectra[1], from, to) / (to - from);
        bestBits = Float.POSITIVE_INFINITY;
        for (int i = 0, count = listCandidates(coder.before(block, band)); i < count; i++) {
            consider(candidates[i], block, band, weights);
        }
        return best;
    }

    /** Those that are cheap to send, then the principal axis ever more exactly. Returns how many differ. */
    private int listCandidates(Rotation before) {
        candidates[0] = before.reflectors() == 0 ? NONE : at(before.angle(0));
        int count = list(NONE, list(best, 1));
        float principal = direction(leftPower - rightPower, 2 * cross) * (Rotation.EIGHTH_TURN / 4f);
        for (int unit = 1 << Rotation.FINEST; unit > 0; unit >>= 2) {
            count = list(at(Math.round(principal / unit) * unit), count);
        }
        return count;
    }

    private int list(RotationMatrix candidate, int count) {
        candidates[count] = candidate;
        return candidate == candidates[0] || candidate == candidates[count - 1] ? count : count + 1;
    }

    /** The angle of a point in eighths of a turn, to within 0.002; StrictMath takes ten times as long. */
    static float direction(float x, float y) {
        float width = Math.abs(x);
        float height = Math.abs(y);
        float tangent = width > height ? height / width : width / (height + Float.MIN_NORMAL);
        float angle = tangent + tangent * (1 - tangent) * (ARC_BOW + ARC_SKEW * tangent);
        angle = width > height ? angle : 2 - angle;
        return Math.copySign(x < 0 ? 4 - angle : angle, y);
    }

    /** Angles wrap round, since an axis and its opposite are the same. */
    private static RotationMatrix at(int angle) {
        return BY_ANGLE[angle & (BY_ANGLE.length - 1)];
    }

    private void consider(RotationMatrix matrix, Block block, int band, float[] weights) {
        float first = power(matrix.rows[0]);
        float second = power(matrix.rows[1]);
        double spread =
                (1.0 + first * weight(matrix.rows[0], weights)) * (1.0 + second * weight(matrix.rows[1], weights));
        float bits = 0.5f * (block.edge(band + 1) - block.edge(band)) * Logs.log2(spread);

        bits += second > first ? SWAP_BITS : 0;
        if (bits < bestBits) {
            bits += SIDE_COST * coder.cost(block, band, matrix.rotation);
            if (bits < bestBits) {
                bestBits = bits;
                best = matrix;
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
