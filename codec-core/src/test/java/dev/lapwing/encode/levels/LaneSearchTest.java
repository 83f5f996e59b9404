package dev.lapwing.encode.levels;

import static dev.lapwing.encode.common.Setup.TRELLIS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class LaneSearchTest {
    private static final int STAGES = 9;

    @Property(tries = 100, seed = "1")
    void findsTheCheapestOfAllPathsThatEndWhereAsked(
            @ForAll long seed, @ForAll @IntRange(min = LaneSearch.ANY_STATE, max = 7) int last) {
        int[] branches = new Random(seed).ints(4 * STAGES, -1000, 8_000_000).toArray();
        byte[] taken = new byte[STAGES];

        new LaneSearch(STAGES).search(branches, STAGES, last, taken);

        int found = 0;
        for (int stage = 0, state = 0; stage < STAGES; stage++) {
            assertThat(taken[stage] / 2).isEqualTo(state % 2);
            found |= (taken[stage] % 2) << stage;
            state = TRELLIS.next(state, taken[stage]);
        }
        long least = Long.MAX_VALUE;
        for (int parities = 0; parities < 1 << STAGES; parities++) {
            least = Math.min(least, cost(branches, parities, last));
        }
        assertThat(cost(branches, found, last)).isEqualTo(least).isNotEqualTo(Long.MAX_VALUE);
    }

    private static long cost(int[] branches, int parities, int last) {
        long sum = 0;
        int state = 0;
        for (int stage = 0; stage < STAGES; stage++) {
            int parity = (parities >> stage) % 2;
            sum += branches[4 * stage + 2 * (state % 2) + parity];
            state = TRELLIS.next(state, parity);
        }
        return last == LaneSearch.ANY_STATE || state == last ? sum : Long.MAX_VALUE;
    }
}
