package dev.lapwing.entropy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.PayloadWriter;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class RansTest {
    private static final int SYMBOLS = 30;

    /** Context 0 is even; 1 and 2 all but always give their first and their last symbol. */
    private static final Distributions TABLE = table();

    private static Distributions table() {
        char[] ends = new char[3 * SYMBOLS];
        for (int symbol = 0; symbol < SYMBOLS; symbol++) {
            ends[symbol] = (char) (32_768 * (symbol + 1) / SYMBOLS);
            ends[SYMBOLS + symbol] = (char) (32_768 - SYMBOLS + symbol + 1);
            ends[2 * SYMBOLS + symbol] = (char) (symbol == SYMBOLS - 1 ? 32_768 : symbol + 1);
        }
        return new Distributions(SYMBOLS, ends);
    }

    @Property(tries = 300, seed = "1")
    void symbolsMagnitudesAndRawBitsComeBack(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3000) int count) {
        PayloadWriter out = new PayloadWriter(EntropyModel.of(1));
        Random random = new Random(seed);
        for (int i = 0; i < count; i++) {
            out.symbol(TABLE, 2, random.nextInt(50) == 0 ? 3 : SYMBOLS - 1);
            out.magnitude(TABLE, random.nextInt(3), random.nextInt(1 << random.nextInt(15)));
            out.bits(random.nextInt(), i % 17);
            out.signedMagnitude(TABLE, i % 3, i % 11, sign(i));
            out.signedMagnitude(TABLE, 0, 16_383 - i, 1);
        }
        byte[] payload = out.finish();
        byte[] surrounded = new byte[payload.length + 20];
        random.nextBytes(surrounded);
        System.arraycopy(payload, 0, surrounded, 10, payload.length);

        RansDecoder in = new RansDecoder();
        in.open(surrounded, 10, payload.length);
        random = new Random(seed);
        int wrong = 0;
        for (int i = 0; i < count; i++) {
            wrong += in.symbol(TABLE, 2) == (random.nextInt(50) == 0 ? 3 : SYMBOLS - 1) ? 0 : 1;
            wrong += in.magnitude(TABLE, random.nextInt(3)) == random.nextInt(1 << random.nextInt(15)) ? 0 : 1;
            wrong += in.bits(i % 17) == (random.nextInt() & ((1 << i % 17) - 1)) ? 0 : 1;
            wrong += in.signedMagnitude(TABLE, i % 3) == i % 11 && in.sign() == sign(i) ? 0 : 1;
            wrong += in.signedMagnitude(TABLE, 0) == 16_383 - i && in.sign() == 1 ? 0 : 1;
        }
        assertThat(wrong).isZero();
        in.close(0);
    }

    @Test
    void aPayloadThatIsTooShortOrTooLongIsRefused() {
        PayloadWriter out = new PayloadWriter(EntropyModel.of(1));
        for (int i = 0; i < 100; i++) {
            out.bits(i, 16);
        }
        byte[] payload = out.finish();

        for (int length : new int[] {1, 8, payload.length - 1, payload.length + 4}) {
            assertThatThrownBy(() -> {
                        RansDecoder in = new RansDecoder();
                        in.open(Arrays.copyOf(payload, length), 0, length);
                        for (int i = 0; i < 100; i++) {
                            in.bits(16);
                        }
                        in.close(0);
                    })
                    .isInstanceOf(MalformedPacketException.class);
        }
    }

    private static int sign(int i) {
        return i % 11 == 0 ? 0 : i % 2;
    }

    @Test
    void theLengthIsThatOfTheCosts() {
        PayloadWriter out = new PayloadWriter(EntropyModel.of(1));
        double bytes = 0;
        for (int value : new Random(1).ints(2000, 0, 500).toArray()) {
            out.magnitude(TABLE, 0, value);
            bytes += Magnitudes.cost(TABLE.costs(), 0, value) / 8.0 / Distributions.COST_OF_A_BIT;
        }

        assertThat((double) out.finish().length).isBetween(bytes + 6, bytes + 10);
    }
}
