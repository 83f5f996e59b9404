package dev.lapwing.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.linalg.PrincipalAxes.Qr;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class QrTest {
    enum Kind {
        DENSE,
        ZERO,
        ZERO_COLUMNS,
        REPEATED_COLUMNS,
        RANK_ONE,
        NEARLY_TRIANGULAR,
        BADLY_SCALED_COLUMNS,
        BADLY_SCALED_ENTRIES
    }

    @Property(tries = 150, seed = "1", edgeCases = EdgeCasesMode.NONE)
    void factorsAreOrthogonalAndTriangularAndGiveTheMatrixBack(
            @ForAll Kind kind,
            @ForAll @IntRange(min = 1, max = 64) int rows,
            @ForAll @IntRange(min = 1, max = 64) int columns,
            @ForAll long seed) {
        double[][] a = matrix(kind, columns, rows, new Random(seed));

        Qr qr = Qr.ofColumns(a);

        double[][] q = Matrices.orthogonalFactor(qr, rows);
        Matrices.assertOrthonormal(q);
        for (int j = 0; j < columns; j++) {
            double[] r = qr.triangularColumn(j);
            assertThat(Matrices.largestMagnitude(Arrays.copyOfRange(r, Math.min(j + 1, rows), rows)))
                    .as("R below the diagonal")
                    .isZero();
            // Each column is held to its own scale, so a huge one cannot hide the error in a tiny one.
            assertThat(Matrices.times(q, r)).containsExactly(a[j], within(1e-12 * Matrices.largestMagnitude(a[j])));
        }
    }

    private static double[][] matrix(Kind kind, int columns, int rows, Random random) {
        double[][] dense = Matrices.gaussian(columns, rows, random);
        double[][] a = new double[columns][rows];
        for (int j = 0; j < columns; j++) {
            double scale = Math.pow(10, random.nextInt(-280, 281));
            for (int i = 0; i < rows; i++) {
                a[j][i] = switch (kind) {
                    case DENSE -> dense[j][i];
                    case ZERO -> 0;
                    case ZERO_COLUMNS -> j % 3 == 0 ? 0 : dense[j][i];
                    case REPEATED_COLUMNS -> dense[j / 2][i];
                    case RANK_ONE -> dense[0][i] * dense[j][0];
                    case NEARLY_TRIANGULAR -> dense[j][i] * (i > j ? 1e-9 : 1);
                    case BADLY_SCALED_COLUMNS -> dense[j][i] * scale;
                    case BADLY_SCALED_ENTRIES -> dense[j][i] * Math.pow(10, random.nextInt(-200, 201));
                };
            }
        }
        return a;
    }
}
