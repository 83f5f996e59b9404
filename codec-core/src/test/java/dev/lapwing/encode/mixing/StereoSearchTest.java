package dev.lapwing.encode.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;

class StereoSearchTest {
    @Property(tries = 300, seed = "1")
    void theDirectionIsTheArcTangentInEighthsOfATurn(
            @ForAll @FloatRange(min = -9, max = 9) float x, @ForAll @FloatRange(min = 0.01f, max = 9) float y) {
        double eighths = Math.atan2(y, x) * 4 / Math.PI;

        assertThat((double) StereoSearch.direction(x, y)).isCloseTo(eighths, within(0.002));
        assertThat((double) StereoSearch.direction(x, -y)).isCloseTo(-eighths, within(0.002));
    }
}
