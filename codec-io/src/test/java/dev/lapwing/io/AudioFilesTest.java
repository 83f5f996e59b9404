package dev.lapwing.io;

import static dev.lapwing.io.Forge.chunk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.error.CancelledException;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AudioFilesTest {
    @TempDir
    Path folder;

    @Test
    void aRoundTripKeepsFormatLengthAndMetadata() throws IOException {
        StreamFormat format = new StreamFormat(Tone.RATE, 2, 0x30, SampleType.INT24);
        float[] samples = new float[2 * 9001];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = Tone.at(i % 2, i / 2);
        }
        try (AudioInput in = AudioInput.open(wav(format, WavWriterTest.EVERYTHING, samples), Reading.EVERYTHING);
                OutputFile out = OutputFile.create(folder.resolve("a.lpw"), false)) {
            AudioFiles.encode(in, out, EncoderOptions.DEFAULT, UnaryOperator.identity());
            out.commit();
        }
        AudioFiles.decode(folder.resolve("a.lpw"), folder.resolve("b.wav"));
        Reading back = Reading.of(Files.readAllBytes(folder.resolve("b.wav"))).isQuiet();
        assertThat(back.format()).isEqualTo(format);
        assertThat(back.metadata()).isEqualTo(WavWriterTest.EVERYTHING);
        assertThat(back.samples()[0]).hasSize(9001);
        assertThat(Tone.worstError(back.samples(), 1000, 8000)).isLessThan(0.1);
        assertThat(Reading.of(Files.readAllBytes(folder.resolve("a.lpw"))).format())
                .isEqualTo(format);
    }

    @Test
    void aBitRateIsMetFromAFile() throws IOException {
        Random random = new Random(1);
        float[] samples = new float[5 * 16_000];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) random.nextGaussian() * (i < 50_000 ? 0.0001f : 0.2f);
        }
        Path lpw = folder.resolve("a.lpw");
        Path wav = wav(StreamFormat.of(16_000, 1), Metadata.EMPTY, samples);
        AudioFiles.encode(wav, lpw, EncoderOptions.DEFAULT.withEffort(0).withBitRate(24_000));
        assertThat(Lapwing.info(lpw).bitRate()).isBetween(23_520, 24_480);
    }

    @Test
    void whatAPipeBringsLastIsKept() throws IOException {
        byte[] wav = Forge.wav(
                Forge.info("INAM", "Early"),
                Forge.fmt(),
                chunk("data", Forge.tone(200)),
                Forge.info("IART", "Late"),
                chunk("smpl", new byte[28], 1, 0, 1, 0, 10, 99, 0, 0));
        List<String> warnings = new ArrayList<>();
        ByteArrayOutputStream lpw = new ByteArrayOutputStream();
        try (AudioInput in = AudioInput.open(Reading.pipe(wav), InputOptions.DEFAULT.withWarnings(warnings::add))) {
            assertThat(AudioFiles.encode(in, lpw, EncoderOptions.DEFAULT, UnaryOperator.identity()))
                    .isEqualTo(200);
        }
        assertThat(warnings).singleElement().asString().contains("seams");
        Metadata metadata = Lapwing.info(Reading.pipe(lpw.toByteArray())).metadata();
        assertThat(metadata).isEqualTo(Reading.of(wav).metadata());
        assertThat(metadata.loops()).containsExactly(Loop.of(10, 100));
    }

    @Test
    void theHeaderHasTheTrueLengthOfFlacThatIsCutShort() throws IOException {
        byte[] flac = Forge.peer("s16-fixed.flac");
        Path lpw = folder.resolve("a.lpw");
        AudioFiles.encode(Files.write(folder.resolve("a.flac"), Arrays.copyOf(flac, flac.length - 1)), lpw);
        try (LapwingDecoder decoder = LapwingDecoder.open(Files.newInputStream(lpw))) {
            assertThat(decoder.info().frames()).isEqualTo(192);
        }
        assertThat(Lapwing.verify(lpw).isIntact()).isTrue();
    }

    @Test
    void aCancelledEncodeLeavesNothing() throws IOException {
        Path wav = wav(StreamFormat.of(8000, 1), Metadata.EMPTY, new float[40_000]);
        EncoderOptions options = EncoderOptions.DEFAULT.withProgress((frames, total) -> false);
        assertThatThrownBy(() -> AudioFiles.encode(wav, folder.resolve("a.lpw"), options))
                .isInstanceOf(CancelledException.class);
        assertThat(folder.toFile().list()).containsExactly("a.wav");
    }

    private Path wav(StreamFormat format, Metadata metadata, float[] samples) throws IOException {
        Path path = folder.resolve("a.wav");
        int frames = samples.length / format.channels();
        try (OutputStream out = Files.newOutputStream(path)) {
            WavWriter writer = WavWriter.open(out, format, OptionalLong.of(frames), metadata);
            writer.write(samples, 0, frames);
            writer.finish();
        }
        return path;
    }
}
