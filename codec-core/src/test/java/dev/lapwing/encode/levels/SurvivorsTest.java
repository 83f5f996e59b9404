package dev.lapwing.encode.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.coding.Trellis;
import dev.lapwing.encode.common.Setup;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SurvivorsTest {
    private static final int SIZE = 600;

    /** Costs that are multiples of this lose nothing when the search coarsens them. */
    private static final int UNIT = 32;

    @Property(tries = 60, seed = "1")
    void findsAPathAsCheapAsAPlainViterbiSearchDoes(@ForAll long seed) {
        Trellis trellis = Setup.TRELLIS;
        Random random = new Random(seed);
        long[] branches = new long[SIZE];
        Arrays.setAll(branches, k -> PackedShorts.of(draw(random), draw(random), draw(random), draw(random)));
        int[] edges = edges(random);
        boolean[] coded = new boolean[SIZE];
        Survivors survivors = new Survivors(SIZE);

        survivors.start();
        long reported = 0;
        for (int band = 0; band + 1 < edges.length; band++) {
            long added = survivors.advance(branches, edges[band], edges[band + 1]);
            if (random.nextInt(4) == 0) {
                survivors.retreat();
                survivors.skip(edges[band + 1] - edges[band]);
            } else {
                Arrays.fill(coded, edges[band], edges[band + 1], true);
                reported += added;
            }
        }
        byte[] taken = trace(survivors, edges, coded);

        long least = 0;
        for (int lane = 0; lane < Trellis.LANES; lane++) {
            long leastInLane = plainSearch(trellis, branches, coded, lane);
            assertThat(costOf(taken, trellis, branches, coded, lane)).isEqualTo(leastInLane);
            least += leastInLane;
        }
        assertThat(reported).isCloseTo(least, within((long) SIZE * UNIT / 2));
    }

    /** Up to what the dearest large level costs. */
    private static int draw(Random random) {
        return UNIT * random.nextInt(random.nextInt(20) == 0 ? 65_536 / UNIT : 200);
    }

    private static int[] edges(Random random) {
        return IntStream.rangeClosed(0, SIZE / 2)
                .filter(pair -> pair == 0 || pair == SIZE / 2 || random.nextInt(9) == 0)
                .map(pair -> 2 * pair)
                .toArray();
    }

    private static byte[] trace(Survivors survivors, int[] edges, boolean[] coded) {
        byte[] taken = new byte[SIZE];
        survivors.startTrace();
        for (int band = edges.length - 2; band >= 0; band--) {
            if (coded[edges[band]]) {
                survivors.traceBack(edges[band], edges[band + 1], taken);
            } else {
                survivors.traceSkip(edges[band + 1] - edges[band]);
            }
        }
        return taken;
    }

    private static long plainSearch(Trellis trellis, long[] branches, boolean[] coded, int lane) {
        long[] costs = new long[trellis.states()];
        Arrays.fill(costs, 1, costs.length, Integer.MAX_VALUE);
        for (int k = lane; k < SIZE; k += Trellis.LANES) {
            long[] next = new long[costs.length];
            Arrays.fill(next, Integer.MAX_VALUE);
            for (int state = 0; state < costs.length; state++) {
                for (int parity = 0; parity < 2; parity++) {
                    int to = trellis.next(state, parity);
                    next[to] = Math.min(next[to], costs[state] + cost(branches[k], 2 * (state & 1) + parity));
                }
            }
            costs = coded[k] ? next : costs;
        }
        return Arrays.stream(costs).min().orElseThrow();
    }

    /** Also checks that every branch belongs to the state that a decoder will be in. */
    private static long costOf(byte[] taken, Trellis trellis, long[] branches, boolean[] coded, int lane) {
        long sum = 0;
        int state = 0;
        for (int k = lane; k < SIZE; k += Trellis.LANES) {
            if (coded[k]) {
                assertThat(taken[k] >> 1).isEqualTo(state & 1);
                sum += cost(branches[k], taken[k]);
                state = trellis.next(state, taken[k]);
            }
        }
        return sum;
    }

    private static int cost(long branches, int branch) {
        return (char) (branches >>> (16 * branch));
    }
}
