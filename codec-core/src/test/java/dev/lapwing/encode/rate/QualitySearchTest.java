package dev.lapwing.encode.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class QualitySearchTest {
    private static final StreamFormat FORMAT = StreamFormat.of(48_000, 2);

    @Test
    void findsTheRateOnCurvesOfAnyShape() throws IOException {
        List<DoubleUnaryOperator> curves = List.of(
                quality -> 9_000 * Math.exp(0.33 * quality),
                quality -> 30_000 + 4_000 * quality,
                quality -> 20_000 + 90_000 / (1 + Math.exp(18 - 2 * quality)));
        for (DoubleUnaryOperator curve : curves) {
            for (int target = 24_000; target <= 80_000; target += 4_000) {
                assertThat(curve.applyAsDouble(find(target, curve))).isCloseTo(target, withinPercentage(2));
            }
        }
    }

    @Test
    void audioThatCannotUseTheBitsGetsTheHighestQuality() throws IOException {
        assertThat(find(64_000, quality -> 100)).isEqualTo(BitRates.HIGHEST_QUALITY);
    }

    @Test
    void tooFewBitsGetTheLowestQuality() throws IOException {
        assertThat(find(10_000, quality -> 20_450 + 1_000 * (quality + 4))).isEqualTo(BitRates.LOWEST_QUALITY);
    }

    private static double find(int target, DoubleUnaryOperator curve) throws IOException {
        return QualitySearch.find(
                FORMAT, target, quality -> new QualitySearch.Result(curve.applyAsDouble(quality), 480_000));
    }
}
