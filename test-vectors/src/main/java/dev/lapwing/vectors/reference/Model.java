package dev.lapwing.vectors.reference;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;

/** Section 4.3: the weights and tables of {@code model.bin}. */
final class Model {
    private static final int WEIGHTS = 102;
    private static final ByteBuffer FILE = load("model.bin");

    private Model() {}

    enum Table {
        BLOCK_SIZE(18, 18),
        OVERLAP(18, 18),
        ROTATION_MODE(40, 4),
        ROTATION_ANGLE(17, 16),
        ROTATION_DETAIL(1, 5),
        SILENT_BANDS(6, 16),
        STEP(216, 20),
        BAND_CODED(144, 2),
        LEVEL(1536, 30),
        FILL(720, 12);

        final int contexts;
        final int symbols;

        Table(int contexts, int symbols) {
            this.contexts = contexts;
            this.symbols = symbols;
        }

        /** The row's {@code end[s]} for each symbol. */
        int[] row(int context) {
            int start = WEIGHTS + Objects.checkIndex(context, contexts) * symbols;
            for (Table earlier : values()) {
                start += earlier.compareTo(this) < 0 ? earlier.contexts * earlier.symbols : 0;
            }
            int[] row = new int[symbols];
            for (int s = 0; s < symbols; s++) {
                row[s] = FILE.getChar(2 * (start + s));
            }
            return row;
        }
    }

    record StepWeights(int below, int trend, int other0, int other1) {}

    record SizeWeights(
            int fastRate,
            int slowRate,
            int fastShare,
            int keep,
            int otherPrior,
            int pastRate,
            int sizeBias,
            int sizeSlope) {}

    record SituationWeights(
            int own, int other, int floor, int keepShare, int here, int past, int bias, int stepRise, int stepChange) {}

    static StepWeights stepWeights(int situation) {
        int[] w = weights(4 * situation, 4);
        return new StepWeights(w[0], w[1], w[2], w[3]);
    }

    static SizeWeights sizeWeights(int size) {
        int[] w = weights(24 + 8 * Ladder.sizeClass(size), 8);
        return new SizeWeights(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7]);
    }

    static SituationWeights situationWeights(int situation) {
        int[] w = weights(48 + 9 * situation, 9);
        return new SituationWeights(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8]);
    }

    private static int[] weights(int first, int count) {
        int[] weights = new int[count];
        for (int i = 0; i < count; i++) {
            weights[i] = FILE.getShort(2 * (first + i));
        }
        return weights;
    }

    static ByteBuffer load(String name) {
        try (InputStream in = Model.class.getResourceAsStream("/dev/lapwing/coding/" + name)) {
            return ByteBuffer.wrap(Objects.requireNonNull(in, name).readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
