package dev.lapwing.encode.rate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lapwing.model.StreamFormat;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateControlTest {
    @ParameterizedTest
    @CsvSource({"700, 0.25, 0", "6000, 0.15, 0", "2000, 0.35, 0", "2000, 0.25, 30"})
    void convergesAndSettlesWhateverTheAudioCosts(double bytesAtZero, double growth, int silentPackets) {
        RateControl control = new RateControl(StreamFormat.of(48_000, 2), 96_000, 32_000);
        Random random = new Random(9);
        DoubleSummaryStatistics lateQualities = new DoubleSummaryStatistics();
        long total = 0;
        for (int packet = 0; packet < 400; packet++) {
            double quality = control.nextQuality();
            boolean silent = packet < silentPackets;
            int bytes =
                    silent ? 8 : (int) (bytesAtZero * Math.exp(growth * quality) * (0.7 + 0.6 * random.nextDouble()));
            control.report(bytes, silent);
            total += bytes;
            if (packet >= 300) {
                lateQualities.accept(quality);
            }
        }
        assertThat(total / 400).isCloseTo(8_000, withinPercentage(2));
        assertThat(lateQualities.getMax() - lateQualities.getMin()).isLessThan(0.7);
    }
}
