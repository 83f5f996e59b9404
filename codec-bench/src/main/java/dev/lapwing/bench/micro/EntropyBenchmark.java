package dev.lapwing.bench.micro;

import dev.lapwing.entropy.Distributions;
import dev.lapwing.entropy.Magnitudes;
import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.RansEncoder;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Decoding of small signed values where, as in a spectrum, each pair of them chooses the next pair's table. */
@State(Scope.Thread)
public class EntropyBenchmark {
    /** Too many for a branch predictor to learn. */
    public static final int SYMBOLS = 1 << 18;

    /** Only tables with more symbols than {@link Magnitudes#DIRECT} hold magnitudes. */
    private static final int ALPHABET = Magnitudes.DIRECT + 1;

    private static final int CONTEXTS = 8;
    private static final int TOTAL = 1 << Distributions.PRECISION;

    private final Distributions table = geometricTable();
    private final RansDecoder decoder = new RansDecoder();
    private byte[] payload;

    @Setup
    public void encode() {
        Random random = new Random(1);
        RansEncoder encoder = new RansEncoder();
        int context = 0;
        for (int i = 0; i < SYMBOLS; i += 2) {
            int first = draw(context, random);
            int second = draw(context, random);
            encoder.signedMagnitude(table, context, first, first > 0 ? random.nextInt(2) : 0);
            encoder.signedMagnitude(table, context, second, second > 0 ? random.nextInt(2) : 0);
            context = contextAfter(first, second);
        }
        payload = encoder.finish();
    }

    @Benchmark
    public int decode() {
        decoder.open(payload, 0, payload.length);
        int context = 0;
        int negatives = 0;
        for (int i = 0; i < SYMBOLS; i += 2) {
            int first = decoder.signedMagnitude(table, context);
            negatives += decoder.sign();
            int second = decoder.signedMagnitude(table, context);
            negatives += decoder.sign();
            context = contextAfter(first, second);
        }
        decoder.close();
        return negatives;
    }

    private static int contextAfter(int first, int second) {
        return Math.min(first + second, CONTEXTS - 1);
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
        char[] ends = new char[CONTEXTS * ALPHABET];
        for (int context = 0; context < CONTEXTS; context++) {
            double ratio = 0.35 + 0.04 * context;
            for (int symbol = 0; symbol < ALPHABET; symbol++) {
                double share = (1 - Math.pow(ratio, symbol + 1)) / (1 - Math.pow(ratio, ALPHABET));
                ends[context * ALPHABET + symbol] = (char) Math.round(share * TOTAL);
            }
        }
        return new Distributions(ALPHABET, ends);
    }
}
