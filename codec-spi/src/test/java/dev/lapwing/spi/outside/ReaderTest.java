package dev.lapwing.spi.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.spi.LapwingSound;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.AudioFileReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderTest {
    private final AudioFileReader reader = Sounds.provider(AudioFileReader.class);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 127, 129, 1023, 1024, 1025, 2047, 2049, 4095, 4096, 4097, 8193})
    void everyWayInGives16BitPcmOfTheExactLength(int frames) throws Exception {
        File file = Sounds.file(folder, frames);
        for (AudioInputStream audio : List.of(
                AudioSystem.getAudioInputStream(file),
                AudioSystem.getAudioInputStream(file.toURI().toURL()),
                Sounds.open(Files.readAllBytes(file.toPath())))) {
            try (audio) {
                assertThat(audio.getFormat().matches(Sounds.PCM)).isTrue();
                assertThat(audio.getFrameLength()).isEqualTo(frames);
                assertThat(audio.readAllBytes()).hasSize(4 * frames);
            }
        }
        assertThat(AudioSystem.getAudioFileFormat(file).getFrameLength()).isEqualTo(frames);
    }

    @Test
    void aResourceInAJarOpens() throws Exception {
        Path jar = folder.resolve("sounds.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("tone.lpw"));
            zip.write(Sounds.lpw(5000, Metadata.EMPTY));
        }
        URLConnection.setDefaultUseCaches("jar", false);
        URL url = URI.create("jar:" + jar.toUri() + "!/tone.lpw").toURL();
        assertThat((int) AudioSystem.getAudioFileFormat(url).getProperty("bitrate"))
                .isPositive();
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(url)) {
            assertThat(audio.getFrameLength()).isEqualTo(5000);
            assertThat(Sounds.snr(audio.readAllBytes())).isGreaterThan(15);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "m", "mac", "macL", "macL\1\6", "macro text that goes on", "RIFF....WAVEfmt ...."})
    void otherInputIsRefusedAndLeftInPlace(String content) throws Exception {
        File file = Files.writeString(folder.resolve("x.lpw"), content).toFile();
        StrictStream in = new StrictStream(Files.readAllBytes(file.toPath()));
        assertThrows(UnsupportedAudioFileException.class, () -> reader.getAudioFileFormat(file));
        assertThrows(
                UnsupportedAudioFileException.class,
                () -> reader.getAudioInputStream(file.toURI().toURL()));
        assertThrows(UnsupportedAudioFileException.class, () -> reader.getAudioFileFormat(in));
        assertThrows(UnsupportedAudioFileException.class, () -> reader.getAudioInputStream(in));
        assertThat(in.position).isZero();
        assertThat(in.closed).isFalse();
    }

    @Test
    void aFormatQueryLeavesAStreamInPlaceAfterMegabytesOfTags() throws Exception {
        Metadata.Builder tags = Metadata.builder();
        for (int i = 0; i < 5; i++) {
            tags.addTag("note" + i, "x".repeat(1_000_000));
        }
        StrictStream in = new StrictStream(Sounds.lpw(100, tags.build()));
        assertThat(reader.getAudioFileFormat(in).getFrameLength()).isEqualTo(100);
        assertThat(in.position).isZero();
        assertThat(in.closed).isFalse();
        try (AudioInputStream audio = reader.getAudioInputStream(in)) {
            assertThat(audio.readAllBytes()).hasSize(400);
        }
        assertThat(in.closed).isTrue();
    }

    @Test
    void aStreamWithoutMarksIsRefusedUnread() throws Exception {
        byte[] file = Sounds.lpw(1, Metadata.EMPTY);
        InputStream in = new PushbackInputStream(new ByteArrayInputStream(file));
        assertThrows(UnsupportedAudioFileException.class, () -> reader.getAudioInputStream(in));
        assertThat(in.available()).isEqualTo(file.length);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void noDescriptorLeaks() throws Exception {
        File good = Sounds.file(folder, 1);
        File foreign = Files.writeString(folder.resolve("foreign"), "not audio of any kind")
                .toFile();
        File broken = Files.writeString(folder.resolve("broken"), "macL and then nonsense")
                .toFile();
        int before = new File("/proc/self/fd").list().length;
        for (int i = 1; i <= 5000; i++) {
            assertThrows(UnsupportedAudioFileException.class, () -> reader.getAudioInputStream(foreign));
            assertThrows(IOException.class, () -> reader.getAudioInputStream(broken));
            reader.getAudioFileFormat(good);
            reader.getAudioInputStream(good).close();
            // Counted early too, before the collector can close what leaked.
            if (i == 20 || i == 5000) {
                assertThat(new File("/proc/self/fd").list().length).isLessThan(before + 10);
            }
        }
    }

    @Test
    void propertiesHaveTheDocumentedTypes() throws Exception {
        Metadata tags = Metadata.builder()
                .addTag("title", "T")
                .addTag("artist", "A")
                .addTag("artist", "B")
                .addTag("copyright", "C")
                .addTag("comment", "D")
                .addTag("date", "2020-02")
                .addTag("duration", "a tag")
                .addLoop(Loop.of(10, 3000))
                .addCue(Cue.of(20, "hit"))
                .build();
        File file = Files.write(folder.resolve("a.lpw"), Sounds.lpw(4000, tags)).toFile();
        AudioFileFormat format = AudioSystem.getAudioFileFormat(file);
        assertThat(format.getType()).isEqualTo(LapwingSound.TYPE);
        assertThat(format.getByteLength()).isEqualTo(file.length());
        assertThat(format.properties())
                .containsEntry("duration", 500_000L)
                .containsEntry("loops", tags.loops())
                .containsEntry("cues", tags.cues())
                .containsEntry("title", "T")
                .containsEntry("author", "A; B")
                .containsEntry("copyright", "C")
                .containsEntry("comment", "D")
                .containsEntry("date", Date.from(Instant.parse("2020-02-01T00:00:00Z")))
                .containsEntry("tag.duration", "a tag");
        assertThat(format.getFormat().getProperty("vbr")).isEqualTo(true);
        assertThat((int) format.getFormat().getProperty("bitrate"))
                .isBetween(8 * (int) file.length(), 16 * (int) file.length());
    }

    @Test
    void aLengthBeyondAnIntDoesNotWrap() throws Exception {
        long frames = (1L << 32) + 5;
        ByteArrayOutputStream start = new ByteArrayOutputStream();
        EncoderOptions options = EncoderOptions.DEFAULT.withLength(frames);
        LapwingEncoder encoder = LapwingEncoder.open(start, StreamFormat.of(8000, 1), Metadata.EMPTY, options);
        encoder.write(new short[30_000], 0, 30_000);
        encoder.abort();
        AudioFileFormat format = reader.getAudioFileFormat(new ByteArrayInputStream(start.toByteArray()));
        assertThat(format.getFrameLength()).isEqualTo(AudioSystem.NOT_SPECIFIED);
        assertThat(format.getProperty("duration")).isEqualTo(frames * 125);
        AudioInputStream audio = reader.getAudioInputStream(new ByteArrayInputStream(start.toByteArray()));
        assertThat(audio.getFrameLength()).isEqualTo(frames);
        assertThat(audio.available()).isEqualTo(Integer.MAX_VALUE);
    }

    @Test
    void damageComesAsAnExceptionAfterTheSoundBeforeIt() throws Exception {
        byte[] file = Sounds.lpw(30_000, Metadata.EMPTY);
        AudioInputStream audio = Sounds.open(Arrays.copyOf(file, file.length / 2));
        assertThat(audio.read(new byte[120_000])).isBetween(4, 60_000);
        assertThatThrownBy(() -> audio.read(new byte[4])).isInstanceOf(IOException.class);
    }

    /** Gives one byte per read, and forgets its mark exactly at the limit. */
    private static final class StrictStream extends InputStream {
        private final byte[] bytes;
        private int position;
        private int mark;
        private int limit;
        private boolean closed;

        StrictStream(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public int read() {
            return position < bytes.length ? bytes[position++] & 0xFF : -1;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            return super.read(target, offset, Math.min(1, length));
        }

        @Override
        public boolean markSupported() {
            return true;
        }

        @Override
        public void mark(int readLimit) {
            mark = position;
            limit = readLimit;
        }

        @Override
        public void reset() throws IOException {
            if (position - mark > limit) {
                throw new IOException("the mark is lost");
            }
            position = mark;
        }

        @Override
        public void close() {
            closed = true;
        }
    }
}
