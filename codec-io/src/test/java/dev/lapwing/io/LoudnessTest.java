package dev.lapwing.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.io.adjust.LoudnessMeter;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoudnessTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    /** The standard's own example is that 997 Hz at full scale in one front channel reads -3.01. */
    @ParameterizedTest
    @CsvSource({"48000, 0x4, -3.01", "44100, 0x4, -3.01", "96000, 0x3, 0", "48000, 0x3F, 4.64", "48000, 0x63F, 5.92"})
    void aToneReadsAsTheStandardSays(int rate, String speakers, double lufs) {
        int mask = Integer.decode(speakers);
        StreamFormat format = new StreamFormat(rate, Integer.bitCount(mask), mask, SampleType.INT16);
        LoudnessMeter meter = new LoudnessMeter(format);
        tone(meter, format, 1, 0);
        assertThat(meter.finish()).isCloseTo(lufs, within(0.03));
    }

    @Test
    void quietPartsAreGatedOut() {
        StreamFormat format = StreamFormat.of(16_000, 2);
        LoudnessMeter meter = new LoudnessMeter(format);
        tone(meter, format, 20, -80);
        tone(meter, format, 10, -36);
        tone(meter, format, 30, -23);
        assertThat(meter.finish()).isCloseTo(-23, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"16000, -30", "16000, -16", "2000, -24"})
    void theDecodedFileHasTheLoudness(int frames, double lufs) throws IOException {
        Metadata tags = Metadata.builder()
                .addTag("replaygain_track_gain", "3 dB")
                .addTag("title", "A")
                .build();
        Path wav = Takes.wav(folder, 16_000, frames, i -> 0.1 * Math.sin(i * 0.3), tags);
        Path lpw = Takes.encoded(wav, EncoderOptions.DEFAULT, Adjustments.NONE.withLoudness(lufs), warnings);
        try (AudioInput in = AudioInput.open(lpw)) {
            LoudnessMeter meter = new LoudnessMeter(in.format());
            meter.accept(in.readAll()[0], frames, 0);
            assertThat(meter.finish()).isCloseTo(lufs, within(0.1));
            assertThat(in.metadata().tags()).containsOnlyKeys("title");
        }
        assertThat(warnings).isEmpty();
    }

    @Test
    void itStopsShortOfClipping() throws IOException {
        Random random = new Random(1);
        Path wav = Takes.wav(folder, 16_000, 16_000, i -> random.nextBoolean() ? 0.1 : -0.1, Metadata.EMPTY);
        Path lpw =
                Takes.encoded(wav, EncoderOptions.DEFAULT.withQuality(2), Adjustments.NONE.withLoudness(0), warnings);
        assertThat(Lapwing.info(lpw).peak()).isBetween(0.9f, 1f);
        assertThat(warnings).singleElement().asString().contains("short of 0.0", "clip");
    }

    @Test
    void silenceStaysSilent() throws IOException {
        Path wav = Takes.wav(folder, 16_000, 16_000, i -> 0, Metadata.EMPTY);
        Path lpw = Takes.encoded(wav, EncoderOptions.DEFAULT, Adjustments.NONE.withLoudness(-18), warnings);
        assertThat(Lapwing.info(lpw).peak()).isZero();
        assertThat(warnings).singleElement().asString().contains("too faint");
    }

    private static void tone(LoudnessMeter meter, StreamFormat format, int seconds, double decibels) {
        float[] samples = new float[seconds * format.sampleRate() * format.channels()];
        for (int i = 0; i < samples.length; i++) {
            int frame = i / format.channels();
            samples[i] =
                    (float) (Math.pow(10, decibels / 20) * Math.sin(2 * Math.PI * 997 * frame / format.sampleRate()));
        }
        meter.accept(samples, samples.length / format.channels(), 0);
    }
}
