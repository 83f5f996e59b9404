package dev.lapwing;

import static dev.lapwing.Clip.FAST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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

    @Test
    void anImpossibleRateIsRefusedWithTheRangeAndTheOutputUntouched(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("old.lpw"), "old");
        for (int rate : new int[] {1_000, 5_000_000}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> LapwingEncoder.open(
                            file, StreamFormat.of(48_000, 2), Metadata.EMPTY, FAST.withBitRate(rate)))
                    .withMessageContaining("8 to 768 kb/s");
        }
        assertThat(file).hasContent("old");
    }
}
