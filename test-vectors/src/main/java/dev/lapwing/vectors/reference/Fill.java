package dev.lapwing.vectors.reference;

import dev.lapwing.vectors.reference.Model.Table;
import java.util.Arrays;

/** Section 4.10. */
final class Fill {
    private Fill() {}

    static void read(Symbols in, Axis axis, Memory memory, int version, Features features) {
        Bands bands = axis.bands;
        int fill = 0;
        for (int b = 0; b < axis.active; b += 2) {
            int after = Math.min(b + 2, axis.active);
            int width = bands.edge(after) - bands.edge(b);
            int density = version == 3
                    ? densityOfFlags(axis.coded[b], axis.coded[after - 1], width)
                    : densityOfLevels(Arrays.copyOfRange(axis.level, bands.edge(b), bands.edge(after)));
            features.saw("density", density);
            boolean copies = axis.prediction.isCopy(b) && axis.prediction.isCopy(after - 1);
            fill = copies ? 0 : in.symbol(Table.FILL, (density * 12 + fill) * 12 + memory.zoneFill[bands.centre(b)]);
            Arrays.fill(axis.fill, b, after, fill);
        }
    }

    private static int densityOfLevels(int[] levels) {
        int width = levels.length;
        long n = Arrays.stream(levels).filter(level -> level != 0).count();
        return n == 0 ? 0 : 8 * n < width ? 1 : 3 * n < width ? 2 : 3 * n < 2L * width ? 3 : 4;
    }

    /** Section 8. */
    private static int densityOfFlags(boolean first, boolean last, int width) {
        return !first && !last ? 0 : first != last ? 1 : width <= 16 ? 2 : width <= 96 ? 3 : 4;
    }
}
