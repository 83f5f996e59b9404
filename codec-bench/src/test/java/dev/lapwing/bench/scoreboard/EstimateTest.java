package dev.lapwing.bench.scoreboard;

import static dev.lapwing.bench.scoreboard.Estimate.atLeast;
import static dev.lapwing.bench.scoreboard.Estimate.atMost;
import static dev.lapwing.bench.scoreboard.Estimate.exactly;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class EstimateTest {
    @Test
    void aMeanIsNoSurerThanItsParts() {
        assertThat(mean(exactly(2), exactly(8))).isEqualTo("4.0");
        assertThat(mean(exactly(2), atMost(8))).isEqualTo("under 4.0");
        assertThat(mean(exactly(2), atLeast(8))).isEqualTo("over 4.0");
        assertThat(mean(atMost(2), atLeast(8))).isEqualTo("unknown");
    }

    @Test
    void aMedianIgnoresBoundsThatCannotMoveIt() {
        assertThat(median(atLeast(3), atMost(1), exactly(2))).isEqualTo("2.0");
        assertThat(median(exactly(1), exactly(2), exactly(4), exactly(9))).isEqualTo("3.0");
        assertThat(median(exactly(1), atMost(2), exactly(3))).isEqualTo("1.0 to 2.0");
    }

    @Test
    void theLargestIsOpenIfAnyIs() {
        assertThat(Estimate.largest(List.of(exactly(3), atMost(2)))).isEqualTo(exactly(3));
        assertThat(Estimate.largest(List.of(exactly(3), atLeast(2)))).isEqualTo(atLeast(3));
    }

    private static String mean(Estimate... all) {
        return Estimate.geometricMean(List.of(all)).text("%.1f");
    }

    private static String median(Estimate... all) {
        return Estimate.median(List.of(all)).text("%.1f");
    }
}
