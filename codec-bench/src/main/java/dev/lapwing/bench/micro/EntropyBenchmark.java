package dev.lapwing.bench.micro;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.RangeDecoder;
import dev.lapwing.entropy.RangeEncoder;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Range decoding of small values with raw signs, where, as in a spectrum, each value chooses the next one's table. */
@State(Scope.Thread)
public class EntropyBenchmark {
    /** Too many for a branch predictor to learn. */
    public static final int SYMBOLS = 1 << 18;

    private static final int ALPHABET = 8;
    private static final int TOTAL = 1 << Distributions.PRECISION;

    private final Distributions table = geometricTable();
    private final RangeDecoder decoder = new RangeDecoder();
    private byte[] payload;

    @Setup
    public void encode() {
        Random random = new Random(1);
        RangeEncoder encoder = new RangeEncoder();
        int previous = 0;
        for (int i = 0; i < SYMBOLS; i++) {
            int value = draw(previous, random);
            encoder.symbol(table, previous, value);
            encoder.bits(random.nextInt(2), Math.min(value, 1));
            previous = value;
        }
        payload = encoder.finish();
    }

    @Benchmark
    public int decode() {
        decoder.open(payload, 0, payload.length);
        int value = 0;
        int negatives = 0;
        for (int i = 0; i < SYMBOLS; i++) {
            value = decoder.symbol(table, value);
            negatives += decoder.bits(Math.min(value, 1));
        }
        return negatives;
    }

    private int draw(int context, Random random) {
        int point = random.nextInt(TOTAL);
        int symbol = 0;
        while (point >= table.end(context, symbol)) {
            symbol++;
        }
        return symbol;
    }

    /** After a larger value, larger values are likelier. */
    private static Distributions geometricTable() {
        char[] ends = new char[ALPHABET * ALPHABET];
        for (int context = 0; context < ALPHABET; context++) {
            double ratio = 0.3 + 0.07 * context;
            for (int symbol = 0; symbol < ALPHABET; symbol++) {
                double share = (1 - Math.pow(ratio, symbol + 1)) / (1 - Math.pow(ratio, ALPHABET));
                ends[context * ALPHABET + symbol] = (char) Math.round(share * TOTAL);
            }
        }
        return new Distributions(ALPHABET, ends);
    }
}
