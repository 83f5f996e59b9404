package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Everything trained: the weights of the predictors and the probability tables. Format, sections 4.3 and 8.2. */
public final class EntropyModel {
    /** The first version of the format that codes its levels in pairs, and has a model of its own. */
    public static final int PAIRS_VERSION = 3;

    public static final int STEP_WEIGHTS = StepCoder.WEIGHTS;

    /** The step predictor's weights, then the level context's. */
    public static final int WEIGHTS = STEP_WEIGHTS + PairContext.WEIGHTS;

    private static final int OLD_WEIGHTS = STEP_WEIGHTS + OldLevelContext.WEIGHTS;

    /** Each is loaded on first use. They need no lock: the fields are final, so at worst two threads load the same. */
    private static @Nullable EntropyModel current;

    private static @Nullable EntropyModel old;

    private final int[] weights;

    /** An EnumMap finds values() by reflection, which fails after ProGuard. */
    private final Map<Table, Distributions> tables = new HashMap<>();

    private final @Nullable PairTables pairs;

    /** Reads the stored form of version 3, or else that of versions 1 and 2. */
    public EntropyModel(byte[] stored, boolean hasPairs) {
        weights = new int[hasPairs ? WEIGHTS : OLD_WEIGHTS];
        int at = 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = hasPairs ? stored[at++] : stored[at++] << 8 | (stored[at++] & 0xFF);
        }
        for (Table table : Table.values()) {
            char[] ends = new char[size(table, hasPairs)];
            if (hasPairs) {
                for (int row = 0; row < ends.length; row += table.symbols()) {
                    addUpSquares(stored, at + row, ends, row, row + table.symbols());
                }
            } else {
                ByteBuffer.wrap(stored, at, 2 * ends.length).asCharBuffer().get(ends);
            }
            tables.put(table, new Distributions(table.symbols(), ends));
            at += hasPairs ? ends.length : 2 * ends.length;
        }
        pairs = hasPairs ? new PairTables(stored, at) : null;
    }

    /** A frequency is stored as its square root, and one in each row as 0, for what the others leave. */
    private static void addUpSquares(byte[] stored, int at, char[] ends, int from, int to) {
        int end = 0;
        int i = from;
        for (; stored[at + i - from] != 0; i++) {
            int root = stored[at + i - from] & 0xFF;
            end += root * root;
            ends[i] = (char) end;
        }
        end = 1 << Distributions.PRECISION;
        for (int k = to - 1; k >= i; k--) {
            int root = stored[at + k - from] & 0xFF;
            ends[k] = (char) end;
            end -= root * root;
        }
    }

    /** Returns how many values of a table a model stores. */
    public static int size(Table table, boolean hasPairs) {
        return hasPairs && table == Table.LEVEL ? 0 : table.contexts() * table.symbols();
    }

    /** Returns the model of a version of the format. */
    public static EntropyModel of(int version) {
        boolean hasPairs = version >= PAIRS_VERSION;
        EntropyModel model = hasPairs ? current : old;
        if (model == null) {
            model = load(hasPairs);
            if (hasPairs) {
                current = model;
            } else {
                old = model;
            }
        }
        return model;
    }

    private static EntropyModel load(boolean hasPairs) {
        int values = hasPairs ? WEIGHTS : OLD_WEIGHTS;
        for (Table table : Table.values()) {
            values += size(table, hasPairs);
        }
        byte[] stored = new byte[hasPairs ? values + PairTables.COUNT * PairTables.SYMBOLS : 2 * values];
        // In full, because a shrinker may move this class and leave the file.
        String name = hasPairs ? "/dev/lapwing/coding/model3.bin" : "/dev/lapwing/coding/model.bin";
        try (InputStream stream = EntropyModel.class.getResourceAsStream(name)) {
            if (stream == null) {
                throw new IOException(name + " is missing from the Lapwing jar");
            }
            new DataInputStream(stream).readFully(stored);
        } catch (IOException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
        return new EntropyModel(stored, hasPairs);
    }

    public int weight(int index) {
        return weights[index];
    }

    public Distributions table(Table table) {
        return Objects.requireNonNull(tables.get(table));
    }

    public boolean hasPairs() {
        return pairs != null;
    }

    public PairTables pairs() {
        return Objects.requireNonNull(pairs);
    }

    /** Returns the model that an encoder prices levels by: this one, unless it is of an old version. */
    public EntropyModel withPairs() {
        return hasPairs() ? this : of(PAIRS_VERSION);
    }
}
