package dev.lapwing.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.coding.Lengths;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MdctTest {
    private static final Map<Integer, float[]> SLOPES = new HashMap<>();

    private static final int SHORTEST = Lengths.rungOf(Lengths.SHORTEST_BLOCK);

    private final Dct4.Scratch scratch = new Dct4.Scratch(Lengths.LONGEST_BLOCK);

    static IntStream sizes() {
        return IntStream.range(SHORTEST, Lengths.COUNT).map(Lengths::at);
    }

    static IntStream overlaps() {
        return IntStream.range(1, Lengths.COUNT).map(Lengths::at);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void theDctMatchesItsDefinition(int size) {
        float[] x = noise(size, size);
        float[] spectrum = new float[size + 5];

        Dct4.of(size).transform(x, 0, spectrum, 5, scratch);

        for (int k = 0; k < size; k += 1 + 2 * (size / 256)) {
            double sum = 0;
            for (int n = 0; n < size; n++) {
                sum += x[n] * Math.cos(Math.PI / size * (n + 0.5) * (k + 0.5));
            }
            assertThat((double) spectrum[5 + k]).isCloseTo(sum * Math.sqrt(2.0 / size), within(3e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"128,128,128", "128,0,32", "384,64,256", "256,384,128", "2048,2048,512"})
    void foldingAndTheDctMatchTheWindowedSum(int size, int left, int right) {
        float[] x = noise(3 * size, left);
        float[] folded = x.clone();
        Mdct.fold(folded, size, left);
        Mdct.fold(folded, 2 * size, right);
        Dct4.of(size).transform(folded, size, folded, size, scratch);

        for (int k = 0; k < size; k += 3) {
            double sum = 0;
            for (int n = -left / 2; n < size + right / 2; n++) {
                double window = gain(left, n + left / 2) * gain(right, size + right / 2 - 1 - n);
                sum += window * x[size + n] * Math.cos(Math.PI / size * (n + 0.5) * (k + 0.5));
            }
            assertThat((double) folded[size + k]).isCloseTo(sum * Math.sqrt(2.0 / size), within(3e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("overlaps")
    void slopesRiseAndMeetThePrincenBradleyCondition(int width) {
        float[] slope = Window.slope(width);

        assertThat(slope).hasSize(width).isSorted();
        for (int i = 0; i < width; i++) {
            assertThat(Math.hypot(slope[i], slope[width - 1 - i])).isCloseTo(1, within(1e-7));
        }
    }

    @Property(tries = 60, seed = "1")
    void anyLegalSequenceOfBlocksReconstructs(@ForAll long seed) {
        Random random = new Random(seed);
        int[] sizes = random.ints(8, SHORTEST, Lengths.COUNT).map(Lengths::at).toArray();
        int[] starts = new int[sizes.length + 1];
        int[] overlaps = new int[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            starts[i + 1] = starts[i] + sizes[i];
            int room = i == 0 ? 0 : Math.min(2 * sizes[i], 2 * sizes[i - 1] - overlaps[i - 1]);
            overlaps[i] = Lengths.at(random.nextInt(Math.min(Lengths.COUNT, Lengths.rungOf(room) + 1)));
        }
        float[] original = noise(starts[sizes.length], seed);

        float[] x = original.clone();
        for (int i = 0; i < sizes.length; i++) {
            Mdct.fold(x, starts[i], overlaps[i]);
        }
        for (int i = 0; i < sizes.length; i++) {
            Dct4.of(sizes[i]).transform(x, starts[i], x, starts[i], scratch);
            Dct4.of(sizes[i]).transform(x, starts[i], x, starts[i], scratch);
            Mdct.unfold(x, starts[i], overlaps[i]);
        }

        double error = 0;
        double power = 0;
        for (int i = 0; i < x.length; i++) {
            error += Math.pow(x[i] - original[i], 2);
            power += Math.pow(original[i], 2);
        }
        assertThat(10 * Math.log10(error / power)).isLessThan(-110);
    }

    private static double gain(int overlap, int index) {
        return index < overlap ? SLOPES.computeIfAbsent(overlap, Window::slope)[index] : 1;
    }

    private static float[] noise(int length, long seed) {
        Random random = new Random(seed);
        float[] x = new float[length];
        for (int i = 0; i < length; i++) {
            x[i] = 2 * random.nextFloat() - 1;
        }
        return x;
    }
}
