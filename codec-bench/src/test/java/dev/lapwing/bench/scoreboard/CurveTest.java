package dev.lapwing.bench.scoreboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CurveTest {
    /** Out of order, and with settings that fall as the size grows, like LAME's. */
    private final Curve curve =
            new Curve(List.of(new Curve.Point(0, 900, 4), new Curve.Point(8, 100, 1), new Curve.Point(4, 400, 3)));

    @Test
    void interpolatesInTheLogarithmOfTheSize() {
        assertThat(curve.bytesFor(2)).isEqualTo(Estimate.exactly(200));
        assertThat(curve.bytesFor(3.5)).isEqualTo(Estimate.exactly(600));
        assertThat(curve.settingFor(1.5)).hasValue(7);
    }

    @Test
    void isExactAtItsEnds() {
        assertThat(curve.bytesFor(1)).isEqualTo(Estimate.exactly(100));
        assertThat(curve.bytesFor(4)).isEqualTo(Estimate.exactly(900));
    }

    @Test
    void givesOnlyBoundsBeyondThem() {
        assertThat(curve.bytesFor(0)).isEqualTo(Estimate.atMost(100));
        assertThat(curve.bytesFor(5)).isEqualTo(Estimate.atLeast(900));
        assertThat(curve.settingFor(0)).isEmpty();
        assertThat(curve.settingFor(5)).isEmpty();
    }

    @Test
    void takesTheFirstCrossingWhereTheScoreDips() {
        Curve dipping = new Curve(List.of(
                new Curve.Point(1, 100, 1),
                new Curve.Point(2, 400, 3),
                new Curve.Point(3, 800, 1),
                new Curve.Point(4, 1600, 4)));
        assertThat(dipping.bytesFor(2)).isEqualTo(Estimate.exactly(200));
    }
}
