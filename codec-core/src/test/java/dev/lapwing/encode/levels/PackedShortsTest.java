package dev.lapwing.encode.levels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Each operation on a quad, beside the same on four ints. */
class PackedShortsTest {
    @Property(tries = 200, seed = "1")
    void shufflesPickTheNumbersThatTheyName(@ForAll long seed) {
        Random random = new Random(seed);
        int[] a = random.ints(4, 0, 65_536).toArray();
        int[] b = random.ints(4, 0, 65_536).toArray();

        assertThat(PackedShorts.evens(quad(a), quad(b))).isEqualTo(quad(a[0], b[0], a[2], b[2]));
        assertThat(PackedShorts.odds(quad(a), quad(b))).isEqualTo(quad(a[1], b[1], a[3], b[3]));
        assertThat(PackedShorts.lows(quad(a), quad(b))).isEqualTo(quad(a[0], a[1], b[0], b[1]));
        assertThat(PackedShorts.highs(quad(a), quad(b))).isEqualTo(quad(a[2], a[3], b[2], b[3]));
    }

    @Property(tries = 200, seed = "1")
    void arithmeticKeepsTheNumbersApart(@ForAll long seed, @ForAll @IntRange(max = 15) int bit) {
        Random random = new Random(seed);
        int[] a = random.ints(4, 0, 32_768).toArray();
        int[] b = Arrays.stream(a)
                .map(x -> random.nextInt(4) == 0 ? x : random.nextInt(32_768))
                .toArray();
        long comparison = PackedShorts.compare(quad(a), quad(b));

        assertThat(PackedShorts.lesser(quad(a), comparison)).isEqualTo(each(i -> Math.min(a[i], b[i])));
        assertThat(PackedShorts.secondWins(comparison, bit)).isEqualTo(each(i -> b[i] <= a[i] ? 1 << bit : 0));
        assertThat(PackedShorts.shiftRight(quad(a), bit)).isEqualTo(each(i -> a[i] >> bit));
        assertThat(PackedShorts.sum(quad(a))).isEqualTo(Arrays.stream(a).sum());
    }

    private static long each(IntUnaryOperator number) {
        return quad(number.applyAsInt(0), number.applyAsInt(1), number.applyAsInt(2), number.applyAsInt(3));
    }

    private static long quad(int... numbers) {
        return numbers[0] + 65_536L * (numbers[1] + 65_536L * (numbers[2] + 65_536L * numbers[3]));
    }
}
