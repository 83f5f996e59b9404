package dev.lapwing.encode.levels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.coding.Dequantiser;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.PairTables;
import dev.lapwing.coding.Trellis;
import dev.lapwing.entropy.Magnitudes;
import java.util.Comparator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import net.jqwik.api.constraints.IntRange;

/** The packed values and their tables, beside the sums that they stand for. */
class BranchCostsTest {
    private static final int ERROR_BITS = 5;
    private final BranchCosts costs = new BranchCosts(EntropyModel.of(3));

    @Property(tries = 300, seed = "1")
    void aValueIsTheRoundedMagnitudeAndWhetherTheNoiseHasTheOtherSign(
            @ForAll @FloatRange(min = -500, max = 500) float x, @ForAll int noise) {
        int magnitude = (int) Math.rint(Math.abs(x) * 4 * BranchCosts.STEP);

        assertThat(TrellisQuantiser.valueOf(x, 4, noise)).isEqualTo(2 * magnitude + ((x < 0) != (noise < 0) ? 1 : 0));
    }

    @Property(tries = 300, seed = "1")
    void aBranchCostsTheErrorAndCodeOfItsNearestLevel(
            @ForAll @IntRange(max = 40 * BranchCosts.STEP) int magnitude,
            @ForAll @IntRange(max = 3) int branch,
            @ForAll @IntRange(max = PairTables.CLASSES - 1) int halfContext) {
        double steps = (double) magnitude / BranchCosts.STEP;
        int state = branch / 2;
        int index = steps < 2 && branch % 2 == 0 ? 0 : nearestIndex(steps, state, branch % 2);
        int level = Trellis.level(state, index);
        int row = (2 * halfContext + state) * Magnitudes.SYMBOLS;
        int code = Magnitudes.cost(EntropyModel.of(3).pairs().costs(), row, index);
        double bits = ERROR_BITS * Math.pow(steps - Dequantiser.value(level), 2) + (index == 0 ? 0 : 1);

        costs.startBand(ERROR_BITS, 0);
        int cost = (char) (costs.of(2 * magnitude, 2 * halfContext) >>> (16 * branch));

        assertThat(BranchCosts.magnitude(2 * magnitude, branch)).isEqualTo(level);
        assertThat((double) cost)
                .isCloseTo(bits * BranchCosts.BIT + BranchCosts.length(code), within(0.1 * BranchCosts.BIT));
    }

    /** Ties go to the larger. */
    private static int nearestIndex(double steps, int state, int parity) {
        return IntStream.iterate(30 + parity, index -> index >= 0, index -> index - 2)
                .boxed()
                .min(Comparator.comparingDouble(index -> Math.abs(steps - Trellis.level(state, index))))
                .orElseThrow();
    }
}
