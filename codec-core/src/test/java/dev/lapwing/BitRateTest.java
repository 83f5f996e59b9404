package dev.lapwing;

import static dev.lapwing.Clip.FAST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BitRateTest {
    @ParameterizedTest
    @ValueSource(ints = {4_000, 9_000, 16_000})
    void aFittedQualityHitsTheRateInFiveSeconds(int target) throws IOException {
        Clip clip = Clip.of(5 * Clip.STEREO.sampleRate());

        EncoderOptions fitted =
                LapwingEncoder.fitBitRate(clip.format(), Metadata.EMPTY, FAST.withBitRate(target), clip::writeTo);

        assertThat(fitted.bitRate()).isEmpty();
        assertThat(clip.encode(fitted).length * 8 / 5).isCloseTo(target, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(ints = {3_000, 4_000, 4_500, 6_000, 16_000})
    void onePassConvergesOnTheRate(int target) {
        Clip clip = Clip.of(40 * Clip.STEREO.sampleRate());

        assertThat(clip.encode(FAST.withBitRate(target)).length * 8 / 40).isCloseTo(target, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"1, -6", "5000000, 14"})
    void aRateOutOfReachGetsTheNearestQuality(int target, double quality) throws IOException {
        Clip clip = Clip.of(10 * Clip.STEREO.sampleRate());
        EncoderOptions options = FAST.withBitRate(target);

        assertThat(LapwingEncoder.fitBitRate(clip.format(), Metadata.EMPTY, options, clip::writeTo)
                        .quality())
                .isEqualTo(quality);
        assertThat(Clip.decode(clip.encode(options))).hasSameSizeAs(clip.samples());
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "3, 1", "8, 2", "10, 1", "40, 6"})
    void theFixedBytesDoNotStarveAClick(int millis, int channels) throws IOException {
        float[] samples = new float[channels * (44_100 * millis / 1000)];
        for (int i = 0; i < samples.length; i++) {
            double seconds = i / channels / 44_100.0;
            double phase = 2 * Math.PI * (2000 + 500 * (i % channels)) * seconds;
            samples[i] = (float) (0.7 * Math.sin(phase) * Math.exp(-4000 * seconds / millis));
        }
        Clip click = new Clip(StreamFormat.of(44_100, channels), samples);
        EncoderOptions options = EncoderOptions.DEFAULT.withBitRate(96_000);
        EncoderOptions fitted = LapwingEncoder.fitBitRate(click.format(), Metadata.EMPTY, options, click::writeTo);

        assertThat(click.snr(Clip.decode(click.encode(fitted)))).isGreaterThan(15);
        assertThat(click.snr(Clip.decode(click.encode(options)))).isGreaterThan(10);
    }
}
