package dev.lapwing.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ReflectorTest {
    @Example
    void takesItsSignFromThePivotAndNotFromTheFirstRow() {
        double[] column = {5, -1, 1e-9};

        Reflector.zeroingBelow(column, 1).apply(column);

        assertThat(column).containsExactly(new double[] {5, 1, 0}, within(1e-15));
    }

    @Example
    void aZeroColumnGivesTheIdentity() {
        double[] x = {1, 2, 3};

        Reflector.zeroingBelow(new double[] {7, 0, 0}, 1).apply(x);

        assertThat(x).containsExactly(1, 2, 3);
    }

    @Property(tries = 100, seed = "1")
    void aCoarseNormalKeepsPowerAndUndoesItself(@ForAll @IntRange(min = 1, max = 64) int size, @ForAll long seed) {
        Random random = new Random(seed);
        Reflector reflector = new Reflector(0, coarseNormal(size, random));
        double[] original = Matrices.gaussian(1, size, random)[0];
        double[] x = original.clone();

        reflector.apply(x);
        assertThat(Vectors.dot(x, x) / Vectors.dot(original, original)).isCloseTo(1, within(1e-12));
        reflector.apply(x);
        assertThat(x).containsExactly(original, within(1e-12));
    }

    @Property(tries = 50, seed = "1")
    void planarAudioIsReflectedColumnByColumn(@ForAll @IntRange(min = 2, max = 16) int channels, @ForAll long seed) {
        Random random = new Random(seed);
        double[] normal = coarseNormal(channels, random);
        normal[1] = 1;
        Reflector reflector = new Reflector(1, Arrays.copyOfRange(normal, 1, channels));
        double[][] columns = Matrices.gaussian(20, channels, random);
        float[][] rows = new float[channels][columns.length];
        for (int t = 0; t < columns.length; t++) {
            for (int c = 0; c < channels; c++) {
                rows[c][t] = (float) columns[t][c];
            }
        }
        float[] dirtyScratch = new float[17];
        Arrays.fill(dirtyScratch, Float.NaN);

        Reflector.apply(normal, 1, channels, rows, 3, 17, dirtyScratch);

        Arrays.stream(columns, 3, 17).forEach(reflector::apply);
        for (int t = 0; t < columns.length; t++) {
            for (int c = 0; c < channels; c++) {
                assertThat((double) rows[c][t]).isCloseTo(columns[t][c], within(1e-5));
            }
        }
    }

    private static double[] coarseNormal(int size, Random random) {
        return random.ints(size, -2, 3).asDoubleStream().toArray();
    }
}
