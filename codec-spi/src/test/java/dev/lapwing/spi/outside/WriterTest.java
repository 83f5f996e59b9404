package dev.lapwing.spi.outside;

import static dev.lapwing.spi.LapwingSound.TYPE;
import static javax.sound.sampled.AudioFormat.Encoding.PCM_SIGNED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.spi.LapwingSound;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Date;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WriterTest {
    @TempDir
    Path folder;

    @Test
    void theTypeIsListed() {
        assertThat(AudioSystem.getAudioFileTypes())
                .filteredOn(TYPE::equals)
                .extracting("extension")
                .containsExactly("lpw");
        assertThat(AudioSystem.isFileTypeSupported(TYPE, Sounds.pcm(1))).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "PCM_SIGNED,8,false",
        "PCM_UNSIGNED,8,false",
        "PCM_SIGNED,16,true",
        "PCM_SIGNED,24,false",
        "PCM_UNSIGNED,24,true",
        "PCM_SIGNED,32,true",
        "PCM_FLOAT,32,false",
        "PCM_FLOAT,64,true",
        "ULAW,8,false",
        "ALAW,8,false"
    })
    void anyPcmIsWritten(String encoding, int bits, boolean bigEndian) throws Exception {
        AudioFormat format =
                new AudioFormat(new AudioFormat.Encoding(encoding), 8000, bits, 2, bits / 4, 8000, bigEndian);
        byte[] decoded = Sounds.open(write(AudioSystem.getAudioInputStream(format, Sounds.pcm(3000)), TYPE))
                .readAllBytes();
        assertThat(decoded).hasSize(12_000);
        assertThat(Sounds.snr(decoded)).isGreaterThan(15);
    }

    /** The JDK's converter cannot make these two. */
    @Test
    void unsigned16AndPaddedSamplesAreTheSameSound() throws Exception {
        short[] samples = Sounds.samples(500);
        ByteBuffer unsigned = ByteBuffer.allocate(2 * samples.length);
        ByteBuffer padded = ByteBuffer.allocate(4 * samples.length);
        for (short sample : samples) {
            unsigned.putShort((short) (sample + 32_768));
            padded.putInt(sample << 8);
        }
        byte[] expected = Sounds.open(write(Sounds.pcm(500), TYPE)).readAllBytes();
        assertThat(roundTrip(unsigned, new AudioFormat(8000, 16, 2, false, true)))
                .isEqualTo(expected);
        assertThat(roundTrip(padded, new AudioFormat(PCM_SIGNED, 8000, 24, 2, 8, 8000, true)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(longs = {3000, AudioSystem.NOT_SPECIFIED, 1 << 29})
    void theLengthMayBeKnownUnknownOrWrong(long stated) throws Exception {
        File file = folder.resolve("a.lpw").toFile();
        assertThat(AudioSystem.write(Sounds.pcm(3000, Sounds.PCM, stated), TYPE, file))
                .isEqualTo(file.length());
        assertThat(Sounds.open(Files.readAllBytes(file.toPath())).getFrameLength())
                .isEqualTo(3000);
        AudioInputStream streamed = Sounds.open(write(Sounds.pcm(3000, Sounds.PCM, stated), TYPE));
        assertThat(streamed.getFrameLength()).isEqualTo(Math.min(3000, stated));
        assertThat(streamed.readAllBytes()).hasSize(12_000);
        assertThat(folder.toFile().list()).containsExactly("a.lpw");
    }

    @Test
    void aRefusalTouchesNothing() throws IOException {
        File file = Files.writeString(folder.resolve("a.lpw"), "precious").toFile();
        for (AudioFormat format : List.of(
                new AudioFormat(500, 16, 2, true, false),
                new AudioFormat(8000, 16, 100, true, false),
                new AudioFormat(new AudioFormat.Encoding("OTHER"), 8000, 16, 2, 4, 8000, false),
                withProperties(Map.of("quality", 101)),
                withProperties(Map.of("quality", "high")),
                withProperties(Map.of("repeats", "yes")),
                withProperties(Map.of("repeats", true, "history", -1)),
                withProperties(Map.of("repeats", true, "formatVersion", 1)),
                withProperties(Map.of("bitrate", "fast")))) {
            AudioInputStream audio = Sounds.pcm(100, format, AudioSystem.NOT_SPECIFIED);
            assertThatIllegalArgumentException().isThrownBy(() -> AudioSystem.write(audio, TYPE, file));
            assertThat(audio.available()).isEqualTo(400);
        }
        assertThat(file).hasContent("precious");
    }

    @Test
    void propertiesSetQualityAndTags() throws Exception {
        Map<String, Object> low = Map.of("quality", 10, "author", "A", "date", new Date(0), "tag.mood", "calm");
        byte[] small = write(Sounds.pcm(8000, withProperties(low), 8000), TYPE);
        byte[] large = write(Sounds.pcm(8000, withProperties(Map.of("quality", 100)), 8000), TYPE);
        assertThat(2 * small.length).isLessThan(large.length);
        assertThat(Lapwing.info(new ByteArrayInputStream(small)).metadata().tags())
                .isEqualTo(Map.of("artist", List.of("A"), "date", List.of("1970-01-01"), "mood", List.of("calm")));
    }

    @Test
    void aPropertyAsksForRepeats() throws Exception {
        byte[] file = write(Sounds.pcm(8000, withProperties(Map.of("repeats", true, "formatVersion", 2)), 8000), TYPE);
        assertThat(Lapwing.info(new ByteArrayInputStream(file)).version()).isEqualTo(2);
    }

    @Test
    void aTypeCanCarryOptionsAndMetadata() throws Exception {
        Metadata metadata = Metadata.builder()
                .addTag("title", "T")
                .addLoop(Loop.of(10, 900))
                .build();
        byte[] best = write(Sounds.pcm(8000), LapwingSound.type(EncoderOptions.DEFAULT.withQuality(10), metadata));
        assertThat(Lapwing.info(new ByteArrayInputStream(best)).metadata()).isEqualTo(metadata);
        assertThat(best.length).isGreaterThan(write(Sounds.pcm(8000), TYPE).length * 5 / 4);
    }

    @Test
    void theJdksChannelOrderBecomesTheMask() throws Exception {
        byte[] file = write(Sounds.pcm(9, withProperties(Map.of("channelOrder", "BL BR")), 9), TYPE);
        assertThat(Sounds.open(file).getFormat().getProperty("channelMask")).isEqualTo(0x30);
    }

    @Test
    void aFileCanBeTrimmedOntoItself() throws Exception {
        File file = Sounds.file(folder, 20_000);
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(file)) {
            audio.skipNBytes(4000);
            AudioSystem.write(audio, TYPE, file);
        }
        assertThat(AudioSystem.getAudioFileFormat(file).getFrameLength()).isEqualTo(19_000);
    }

    private static byte[] roundTrip(ByteBuffer pcm, AudioFormat format) throws Exception {
        AudioInputStream audio = new AudioInputStream(new ByteArrayInputStream(pcm.array()), format, -1);
        return Sounds.open(write(audio, TYPE)).readAllBytes();
    }

    private static AudioFormat withProperties(Map<String, Object> properties) {
        return new AudioFormat(PCM_SIGNED, 8000, 16, 2, 4, 8000, false, properties);
    }

    private static byte[] write(AudioInputStream audio, AudioFileFormat.Type type) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(AudioSystem.write(audio, type, out)).isEqualTo(out.size());
        return out.toByteArray();
    }
}
