package dev.lapwing.encode.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import net.jqwik.api.constraints.IntRange;

/** The quick forms, beside the library's. */
class LogsTest {
    @Property(tries = 300, seed = "1")
    void eachIsAsCloseAsItSays(
            @ForAll @FloatRange(min = -100, max = 100) float log,
            @ForAll @FloatRange(min = 0, max = 1) float exponent) {
        double x = Math.pow(2, log);

        assertThat(Logs.log2(x)).isCloseTo(log, within(0.008f));
        assertThat((double) Logs.exp2(log)).isCloseTo(x, withinPercentage(0.3));
        assertThat((double) Logs.roughPow((float) x, exponent)).isCloseTo(Math.pow(x, exponent), withinPercentage(6.2));
    }

    @Property(tries = 100, seed = "1")
    void entropyIsTheSumOfEachCoefficientsLogarithm(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 40) int pairs,
            @ForAll @FloatRange(min = 0, max = 0.5f) float blur) {
        Random random = new Random(seed);
        float[] x = new float[2 * pairs];
        for (int k = 0; k < x.length; k++) {
            x[k] = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(5) - 2));
        }
        double bits = 0;
        for (int k = 0; k < x.length; k++) {
            bits += 0.5 * Math.log(1 + 3 * ((1 - blur) * x[k] * x[k] + blur * x[k ^ 1] * x[k ^ 1])) / Math.log(2);
        }

        assertThat((double) Sums.entropy(x, 0, x.length, 3, blur)).isCloseTo(bits, within(0.03));
    }
}
