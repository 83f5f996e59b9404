package dev.lapwing.io;

import static dev.lapwing.io.Forge.le;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.io.bytes.ByteBuilder;
import dev.lapwing.io.wav.WavHeader;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import dev.lapwing.model.Pitch;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WavWriterTest {
    static final Metadata EVERYTHING = Metadata.builder()
            .addTag("title", "Flûte 風琴")
            .addTag("artist", "One")
            .addTag("artist", "Two")
            .addTag("comment", "two\nlines")
            .addTag("straße", "7")
            .addPicture(new Picture(3, "image/png", "Cover é", Bytes.of(new byte[70_001])))
            .addLoop(new Loop(2, 3, Loop.Direction.BACKWARD, 4))
            .addLoop(Loop.of(0, 2))
            .addCue(new Cue(1, 2, "Ω"))
            .addCue(Cue.of(3, ""))
            .pitch(new Pitch(43, -5))
            .addSourceChunk(new Chunk("iXML", Bytes.of(le("<odd/>\n"))))
            .build();

    private static final StreamFormat MONO = new StreamFormat(8000, 1, 4, SampleType.INT24);

    @ParameterizedTest
    @EnumSource(names = {"INT16", "INT24", "INT32"})
    void integersRoundAndSaturate(SampleType type) throws IOException {
        float step = Math.scalb(1f, 1 - type.bits());
        float[] samples = {0.6f * step, -0.4f * step, -1.6f * step, 1, -1, 3, -3, 1e30f, -1e30f, -384, Float.NaN};
        float top = 1 - step;
        assertThat(Reading.of(write(new StreamFormat(8000, 1, 4, type), Metadata.EMPTY, samples))
                        .samples()[0])
                .containsExactly(step, 0, -2 * step, top, -1, top, -1, top, -1, -1, 0);
    }

    @ParameterizedTest
    @CsvSource({
        "1,4,INT8,1",
        "2,3,INT16,1",
        "2,0,INT16,-2",
        "2,3,INT24,-2",
        "1,4,INT32,-2",
        "2,3,FLOAT32,3",
        "6,63,FLOAT32,-2",
        "4,0,INT16,-2",
        "64,0,INT24,-2"
    })
    void theJdkAndWeReadItAlike(int channels, int mask, SampleType type, byte tag) throws Exception {
        float[] samples = new float[3001 * channels];
        samples[samples.length - 1] = 0.5f;
        byte[] file = write(new StreamFormat(8000, channels, mask, type), EVERYTHING, samples);
        assertThat(file[20]).isEqualTo(tag);
        Reading reading = Reading.of(file).isQuiet();
        assertThat(reading.format().channelMask()).isEqualTo(mask);
        assertThat(reading.samples()[channels - 1]).hasSize(3001).endsWith(0, 0.5f);
        assertThat(reading.metadata()).isEqualTo(EVERYTHING);
        try (AudioInputStream jdk = AudioSystem.getAudioInputStream(new ByteArrayInputStream(file))) {
            assertThat(jdk.getFrameLength()).isEqualTo(3001);
            assertThat(jdk.getFormat().getChannels()).isEqualTo(channels);
            assertThat(jdk.getFormat().getSampleSizeInBits()).isEqualTo(Math.max(16, type.bits()));
        }
    }

    @Test
    void aPipeOfUnknownLengthGetsPlaceholders() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        WavWriter writer = WavWriter.open(out, MONO, OptionalLong.empty(), Metadata.EMPTY);
        writer.write(new float[] {9, 0.5f}, 1, 1);
        assertThat(writer.finish(EVERYTHING)).isFalse();
        assertThat(out.toByteArray()).endsWith(le("data", -1, "\0\0@"));
    }

    @Test
    void aFileGetsItsSizesAndLateMetadataAtTheEnd(@TempDir Path folder) throws Exception {
        Path path = folder.resolve("late.wav");
        try (OutputFile out = OutputFile.create(path, false)) {
            Metadata early = Metadata.builder().addLoop(Loop.of(0, 2)).build();
            WavWriter writer = WavWriter.open(out.channel(), MONO, OptionalLong.empty(), early);
            writer.write(new float[3], 0, 3);
            assertThat(writer.finish(EVERYTHING)).isTrue();
            out.commit();
        }
        byte[] file = Files.readAllBytes(path);
        assertThat(file).startsWith(le("RIFF", file.length - 8));
        assertThat(Reading.of(file).isQuiet().metadata()).isEqualTo(EVERYTHING);
        assertThat(AudioSystem.getAudioFileFormat(path.toFile()).getFrameLength())
                .isEqualTo(3);
    }

    @Test
    void aStreamMustKeepItsAnnouncedLength() throws IOException {
        WavWriter writer = WavWriter.open(new ByteArrayOutputStream(), MONO, OptionalLong.of(5), Metadata.EMPTY);
        assertThatThrownBy(writer::finish).isInstanceOf(IOException.class).hasMessageContaining("0 frames");
    }

    @Test
    void aHeaderTurnsIntoRf64InPlace() throws IOException {
        WavHeader header = new WavHeader(MONO, new ByteBuilder(), -1, true);
        long frames = 2_000_000_000L;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        header.build(frames, 0).writeTo(out);
        assertThat(out.size()).isEqualTo(header.build(-1, 0).size());
        assertThat(out.toByteArray())
                .startsWith(le("RF64", -1, "WAVEds64", 28, out.size() - 8 + 3 * frames, 3 * frames));
        try (AudioInput in = AudioInput.open(Reading.pipe(out.toByteArray()), InputOptions.DEFAULT)) {
            assertThat(in.frames()).hasValue(frames);
        }
    }

    private static byte[] write(StreamFormat format, Metadata metadata, float[] samples) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int frames = samples.length / format.channels();
        WavWriter writer = WavWriter.open(out, format, OptionalLong.of(frames), metadata);
        writer.write(samples, 0, frames);
        writer.finish();
        return out.toByteArray();
    }
}
