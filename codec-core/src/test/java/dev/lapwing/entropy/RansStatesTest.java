package dev.lapwing.entropy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RansStatesTest {
    private static final int SLOTS = 1 << Distributions.PRECISION;

    /** Any states at all, since a hostile payload must be refused in the same place by both. */
    @Property(tries = 200, seed = "1")
    void intsFollowLongs(@ForAll long seed) {
        Random random = new Random(seed);
        Longs longs = new Longs();
        Ints ints = new Ints();
        long first = (random.nextBoolean() ? -1 : random.nextLong()) >>> (8 + random.nextInt(40));
        long second = random.nextLong() >>> 8;
        longs.start(first, second);
        ints.start(first, second);
        int wrong = 0;
        for (int step = 0; step < 1000; step++) {
            int slot = longs.slot();
            int start = slot - random.nextInt(1 + (slot >> random.nextInt(16)));
            int end = slot + 1 + random.nextInt(1 + ((SLOTS - 1 - slot) >> random.nextInt(16)));
            int count = 1 + random.nextInt(16);
            wrong += ints.slot() == slot ? 0 : 1;
            wrong += ints.take(start, end - start, step & 1) == longs.take(start, end - start, step & 1) ? 0 : 1;
            wrong += step % 3 > 0 || ints.takeBits(count) == longs.takeBits(count) ? 0 : 1;
        }
        assertThat(wrong).isZero();
    }

    @Test
    void bothFindEachSmallSymbolAndTheEnd() {
        char[] ends = {1, 2, 20_000, 32_760, 32_761, 32_762, 32_763, 32_764, 32_765, 32_766, 32_767, 32_768};
        Distributions table = new Distributions(ends.length, ends);
        Longs longs = new Longs();
        Ints ints = new Ints();
        for (int slot = 0, symbol = 0; slot < SLOTS; slot++) {
            symbol += slot == ends[symbol] && symbol < RansDecoder.SMALL ? 1 : 0;
            longs.start(RansDecoder.LOWEST_STATE + slot, RansDecoder.LOWEST_STATE);
            ints.start(RansDecoder.LOWEST_STATE + slot, RansDecoder.LOWEST_STATE);
            assertThat(ints.smallSymbol(table, 0))
                    .isEqualTo(longs.smallSymbol(table, 0))
                    .isEqualTo(symbol);
            assertThat(ints.areSpent()).isEqualTo(longs.areSpent()).isEqualTo(slot == 0);
        }
    }

    private static final class Longs extends RansStates {
        private final Random words = new Random(1);

        @Override
        int word() {
            return words.nextInt();
        }
    }

    private static final class Ints extends RansStatesInInts {
        private final Random words = new Random(1);

        @Override
        int word() {
            return words.nextInt();
        }
    }
}
