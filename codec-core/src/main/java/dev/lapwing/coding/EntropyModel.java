package dev.lapwing.coding;

import dev.lapwing.entropy.Distributions;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Everything trained: the weights of the predictors and the probability tables. Format, section 4.3. */
public final class EntropyModel {
    public static final int STEP_WEIGHTS = StepCoder.WEIGHTS;

    /** The step predictor's weights, then the level context's. */
    public static final int WEIGHTS = StepCoder.WEIGHTS + OldLevelContext.WEIGHTS;

    private final int[] weights;
    private final Map<Table, Distributions> tables;

    private EntropyModel(int[] weights, Map<Table, Distributions> tables) {
        this.weights = weights;
        this.tables = tables;
    }

    /** The model of a version of the format. */
    public static EntropyModel of(int version) {
        return BuiltIn.MODEL;
    }

    public int weight(int index) {
        return weights[index];
    }

    public Distributions table(Table table) {
        return Objects.requireNonNull(tables.get(table));
    }

    /** The same tables with other weights, whose array is kept. */
    public EntropyModel withWeights(int[] newWeights) {
        return new EntropyModel(newWeights, tables);
    }

    /** The same weights with other tables. */
    public EntropyModel withTables(Map<Table, Distributions> newTables) {
        return new EntropyModel(weights, newTables);
    }

    /** Reads the stored form: the weights and then the tables, as big-endian 16-bit values. */
    public static EntropyModel read(InputStream stream) throws IOException {
        byte[] bytes = new byte[storedLength()];
        new DataInputStream(stream).readFully(bytes);
        int[] weights = new int[WEIGHTS];
        int at = 0;
        for (int i = 0; i < WEIGHTS; i++, at += 2) {
            weights[i] = bytes[at] << 8 | (bytes[at + 1] & 0xFF);
        }
        // An EnumMap finds values() by reflection, which fails after ProGuard.
        Map<Table, Distributions> tables = new HashMap<>();
        for (Table table : Table.values()) {
            char[] ends = new char[table.contexts() * table.symbols()];
            ByteBuffer.wrap(bytes, at, 2 * ends.length).asCharBuffer().get(ends);
            tables.put(table, new Distributions(table.symbols(), ends));
            at += 2 * ends.length;
        }
        return new EntropyModel(weights, tables);
    }

    /** The form that {@link #read} takes. */
    public byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(storedLength());
        for (int weight : weights) {
            bytes.putShort((short) weight);
        }
        for (Table kind : Table.values()) {
            Distributions table = table(kind);
            for (int i = 0; i < table.contexts() * table.symbols(); i++) {
                bytes.putChar((char) table.end(i / table.symbols(), i % table.symbols()));
            }
        }
        return bytes.array();
    }

    private static int storedLength() {
        int values = WEIGHTS;
        for (Table table : Table.values()) {
            values += table.contexts() * table.symbols();
        }
        return 2 * values;
    }

    /** Loads on first use, so that reading a header loads no table. */
    private static final class BuiltIn {
        /** In full, because a shrinker may move this class and leave the file. */
        private static final String RESOURCE = "/dev/lapwing/coding/model.bin";

        static final EntropyModel MODEL = load();

        private static EntropyModel load() {
            try (InputStream stream = EntropyModel.class.getResourceAsStream(RESOURCE)) {
                if (stream == null) {
                    throw new IOException("model.bin is missing from the Lapwing jar");
                }
                return read(stream);
            } catch (IOException e) {
                throw new IllegalStateException(e.getMessage(), e);
            }
        }
    }
}
