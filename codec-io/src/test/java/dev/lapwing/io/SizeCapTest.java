package dev.lapwing.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.model.Metadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SizeCapTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** The longer one gets a first guess, and is read from the file each time. */
    @ParameterizedTest
    @ValueSource(ints = {20_000, 600_000})
    void aLossySourceGetsThreeQuartersOfItsAudiosBytes(int frames) throws IOException {
        Path source = lossy(frames, 5.5);
        Path capped = encoded(source, EncoderOptions.DEFAULT);
        assertThat((double) Lapwing.info(capped).bitRate()
                        / Lapwing.info(source).bitRate())
                .isBetween(0.7, 0.7501);
        assertThat(Lapwing.info(capped).frames()).isEqualTo(frames);
        assertThat(warnings).isEmpty();
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        try (AudioInput in = AudioInput.open(source, Reading.EVERYTHING)) {
            AudioFiles.encode(in, stream, EncoderOptions.DEFAULT, UnaryOperator.identity());
        }
        assertThat(capped).hasBinaryContent(stream.toByteArray());
    }

    @Test
    void aChosenQualityIsNotCapped() throws IOException {
        Path source = lossy(20_000, 5);
        assertThat(Files.size(
                        encoded(source, EncoderOptions.DEFAULT.withQuality(6).withEffort(4))))
                .isGreaterThan(Files.size(source));
    }

    @Test
    void aRichSourceGetsTheDefaultQuality() throws IOException {
        Path source = lossy(20_000, 10);
        assertThat(encoded(source, EncoderOptions.DEFAULT))
                .hasSameBinaryContentAs(encoded(source, EncoderOptions.DEFAULT.withQuality(6)));
    }

    @Test
    void aStarvedSourceGetsTheFloorAndAWarning() throws IOException {
        Path source = lossy(20_000, 0);
        assertThat(encoded(source, EncoderOptions.DEFAULT))
                .hasSameBinaryContentAs(encoded(source, EncoderOptions.DEFAULT.withQuality(2)));
        assertThat(warnings).singleElement().asString().contains("floor of quality 2");
    }

    private Path lossy(int frames, double quality) throws IOException {
        Random random = new Random(1);
        Metadata lyrics =
                Metadata.builder().addTag("lyrics", "la ".repeat(10_000)).build();
        Path wav =
                Takes.wav(folder, 16_000, frames, i -> 0.3 * Math.sin(i * 0.2) + 0.05 * random.nextGaussian(), lyrics);
        return encoded(wav, EncoderOptions.DEFAULT.withQuality(quality));
    }

    private Path encoded(Path source, EncoderOptions options) throws IOException {
        return Takes.encoded(source, options, Adjustments.NONE, warnings);
    }
}
