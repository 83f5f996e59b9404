package dev.lapwing.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The operations on packed lanes, beside the same on one lane at a time. */
class TrellisTest {
    @Property(tries = 200, seed = "1")
    void aPairMovesOnAsTwoLanesDoAndThenWaitsBehindTheOthers(@ForAll Trellis trellis, @ForAll long seed) {
        Random random = new Random(seed);
        int[] states = random.ints(4, 0, trellis.states()).toArray();
        int[] indexes = random.ints(2, 0, 1 << 14).toArray();

        int after = trellis.afterPair(lanes(states), pair(indexes[0], indexes[1]));

        assertThat(after)
                .isEqualTo(lanes(
                        states[2],
                        states[3],
                        trellis.next(states[0], indexes[0]),
                        trellis.next(states[1], indexes[1])));
        assertThat(Trellis.otherPairFirst(lanes(states))).isEqualTo(lanes(states[2], states[3], states[0], states[1]));
    }

    @Property(tries = 200, seed = "1")
    void goingBackUndoesTheMove(@ForAll Trellis trellis, @ForAll long seed) {
        Random random = new Random(seed);
        int[] states = random.ints(2, 0, trellis.states()).toArray();
        int[] parities = random.ints(2, 0, 2).toArray();
        int reached = pair(trellis.next(states[0], parities[0]), trellis.next(states[1], parities[1]));

        assertThat(trellis.beforePair(reached, pair(parities[0], parities[1]))).isEqualTo(pair(states[0], states[1]));
    }

    @Property(tries = 200, seed = "1")
    void evenStatesHaveTheEvenLevelsAndOddStatesZeroAndTheOdd(
            @ForAll @IntRange(max = 63) int state, @ForAll @IntRange(max = 8000) int index) {
        int level = index == 0 ? 0 : state % 2 == 0 ? 2 * index : 2 * index - 1;

        assertThat(Trellis.level(state, index)).isEqualTo(level);
        assertThat(Trellis.index(level)).isEqualTo(index);
    }

    private static int pair(int first, int second) {
        return first + 65_536 * second;
    }

    private static int lanes(int... states) {
        return pair(states[0] + 256 * states[2], states[1] + 256 * states[3]);
    }
}
