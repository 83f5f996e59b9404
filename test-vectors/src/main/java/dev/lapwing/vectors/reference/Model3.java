package dev.lapwing.vectors.reference;

import dev.lapwing.vectors.reference.Model.StepWeights;
import dev.lapwing.vectors.reference.Model.Table;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Section 8.2: the weights and tables of {@code model3.bin}. */
final class Model3 {
    private static final int[] WEIGHTS = new int[186];
    private static final Map<Table, List<int[]>> ROWS = new EnumMap<>(Table.class);
    private static final List<List<Slot>> SLOTS = new ArrayList<>();

    static {
        ByteBuffer in = Model.load("model3.bin");
        Arrays.setAll(WEIGHTS, i -> in.get());
        for (Table table : Table.values()) {
            List<int[]> rows = new ArrayList<>();
            while (table != Table.LEVEL && rows.size() < table.contexts) {
                rows.add(readRow(in, table.symbols));
            }
            ROWS.put(table, rows);
        }
        while (in.hasRemaining()) {
            SLOTS.add(readPairTable(in));
        }
    }

    private Model3() {}

    record LevelWeights(int own, int above, int other, int bias, int hold, int keep, int start, int resume, int rise) {}

    /** Slot i of the symbol s, whose count is c. */
    record Slot(int s, int i, int c) {
        int place() {
            return (2 * i + 1) * 256 / c;
        }
    }

    static StepWeights stepWeights(int situation) {
        int[] w = Arrays.copyOfRange(WEIGHTS, 4 * situation, 4 * situation + 4);
        return new StepWeights(w[0], w[1], w[2], w[3]);
    }

    static LevelWeights levelWeights(int situation, int sizeClass) {
        int first = 24 + 9 * (3 * situation + sizeClass);
        int[] w = Arrays.copyOfRange(WEIGHTS, first, first + 9);
        return new LevelWeights(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8]);
    }

    /** The row's {@code end[s]} for each symbol. */
    static int[] row(Table table, int context) {
        return Objects.requireNonNull(ROWS.get(table)).get(context);
    }

    static Slot slot(int table, int x) {
        return SLOTS.get(table).get(x);
    }

    private static int[] readRow(ByteBuffer in, int symbols) {
        int[] r = unsigned(in, symbols);
        int rest = 32768 - IntStream.of(r).map(v -> v * v).sum();
        int[] end = IntStream.of(r).map(v -> v == 0 ? rest : v * v).toArray();
        for (int s = 1; s < symbols; s++) {
            end[s] += end[s - 1];
        }
        return end;
    }

    private static List<Slot> readPairTable(ByteBuffer in) {
        int[] bytes = unsigned(in, 256);
        int rest = 512
                - IntStream.of(bytes).map(v -> v == 255 ? 0 : v + v * v / 128).sum();
        List<Slot> slots = new ArrayList<>();
        for (int s = 0; s < 256; s++) {
            int v = bytes[s];
            int c = v == 255 ? rest : v + v * v / 128;
            for (int i = 0; i < c; i++) {
                slots.add(new Slot(s, i, c));
            }
        }
        slots.sort(Comparator.comparingInt(Slot::place).thenComparingInt(Slot::s));
        return slots;
    }

    private static int[] unsigned(ByteBuffer in, int count) {
        int[] values = new int[count];
        Arrays.setAll(values, i -> in.get() & 0xFF);
        return values;
    }
}
