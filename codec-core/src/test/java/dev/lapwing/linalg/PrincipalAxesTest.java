package dev.lapwing.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.linalg.PrincipalAxes.Qr;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PrincipalAxesTest {
    @Property(tries = 150, seed = "1")
    void findsKnownAxesInOrderAtAnyScale(
            @ForAll @IntRange(min = 1, max = 64) int size,
            @ForAll @IntRange(min = -200, max = 200) int exponent,
            @ForAll long seed) {
        double[][] truth =
                Matrices.orthogonalFactor(Qr.ofColumns(Matrices.gaussian(size, size, new Random(seed))), size);
        double[][] sources = new double[size][];
        for (int k = 0; k < size; k++) {
            double level = Math.pow(10, exponent / 2.0) * Math.pow(0.6, k);
            sources[k] = Arrays.stream(truth[k]).map(x -> level * x).toArray();
        }
        int count = Math.min(size, 5);

        double[][] axes = PrincipalAxes.of(covariance(sources), count);

        for (int k = 0; k < count; k++) {
            assertThat(Math.abs(Vectors.dot(axes[k], truth[k]))).isCloseTo(1, within(1e-6));
        }
    }

    @Property(tries = 150, seed = "1")
    void aSingularMatrixGivesOrthonormalAxesThatAvoidSilentCoordinates(
            @ForAll @IntRange(min = 4, max = 24) int size, @ForAll @IntRange(max = 3) int silent, @ForAll long seed) {
        double[][] sources = Matrices.gaussian(2, size, new Random(seed));
        sources[0][silent] = 0;
        sources[1][silent] = 0;

        double[][] axes = PrincipalAxes.of(covariance(sources), size);

        Matrices.assertOrthonormal(axes);
        for (int k = 0; k < size - 1; k++) {
            assertThat(axes[k][silent]).isZero();
        }
        for (int k = 2; k < size; k++) {
            assertThat(Vectors.dot(axes[k], sources[0])).isCloseTo(0, within(1e-9));
        }
    }

    @Example
    void aSourceSpreadOverQuietChannelsComesBeforeTheLoudestChannel() {
        double[][] sources = {{1.2, 0, 0, 0, 0}, {0, 1, 1, 1, 1}};

        double[][] axes = PrincipalAxes.of(covariance(sources), 1);

        assertThat(axes[0]).containsExactly(new double[] {0, 0.5, 0.5, 0.5, 0.5}, within(1e-3));
    }

    @Example
    void theZeroMatrixGivesOrthonormalAxes() {
        double[][] axes = PrincipalAxes.of(new double[3][3], 2);

        assertThat(axes).hasDimensions(2, 3);
        Matrices.assertOrthonormal(axes);
    }

    private static double[][] covariance(double[][] sources) {
        int size = sources[0].length;
        double[][] covariance = new double[size][size];
        for (double[] source : sources) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    covariance[i][j] += source[i] * source[j];
                }
            }
        }
        return covariance;
    }
}
