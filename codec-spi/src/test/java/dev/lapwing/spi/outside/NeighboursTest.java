package dev.lapwing.spi.outside;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.model.Bytes;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import dev.lapwing.spi.LapwingSound;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other formats beside ours. mp3spi and vorbisspi are on the class path; {@code .ci/java-sound} varies the order. */
class NeighboursTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"WAVE,wav", "AIFF,aif", "AU,au"})
    void theJdksFormatsStillWork(String name, String extension) throws Exception {
        AudioFileFormat.Type type = new AudioFileFormat.Type(name, extension);
        File file = folder.resolve("a." + extension).toFile();
        AudioSystem.write(Sounds.pcm(500), type, file);
        assertThat(AudioSystem.getAudioFileFormat(file).getType()).isEqualTo(type);
        AudioInputStream audio = Sounds.open(Files.readAllBytes(file.toPath()));
        assertThat(AudioSystem.getAudioInputStream(Sounds.PCM, audio).readAllBytes())
                .isEqualTo(Sounds.pcm(500).readAllBytes());
    }

    @Test
    void midiStillOpens() throws Exception {
        File file = folder.resolve("a.mid").toFile();
        MidiSystem.write(new Sequence(Sequence.PPQ, 96, 1), 0, file);
        assertThat(AudioSystem.getAudioFileFormat(file).getType()).hasToString("MIDI");
    }

    @ParameterizedTest
    @CsvSource({"tone.mp3,MPEG2L3", "tone.ogg,VORBISENC"})
    void otherPluginsStillDecode(String name, String encoding) throws Exception {
        URL url = getClass().getResource("/" + name);
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(new File(url.toURI()))) {
            assertThat(audio.getFormat().getEncoding()).hasToString(encoding);
            AudioFormat pcm = new AudioFormat(22_050, 16, 1, true, false);
            assertThat(AudioSystem.getAudioInputStream(pcm, audio).readAllBytes().length)
                    .isGreaterThan(10_000);
        }
    }

    @Test
    void otherPluginsLeaveALongFileToUs() throws Exception {
        byte[] noise = new byte[6_000_000];
        new Random(1).nextBytes(noise);
        Metadata large = Metadata.builder()
                .addPicture(new Picture(0, "", "", Bytes.of(noise)))
                .build();
        Path file = Files.write(folder.resolve("a.lpw"), Sounds.lpw(100, large));
        assertThat(AudioSystem.getAudioFileFormat(file.toFile()).getType()).isEqualTo(LapwingSound.TYPE);
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file));
                AudioInputStream audio = AudioSystem.getAudioInputStream(in)) {
            assertThat(audio.readAllBytes()).hasSize(400);
        }
    }

    @Test
    void handlingAWavFileLoadsNoCodecClassAndPrintsNothing() throws Exception {
        Path log = folder.resolve("classes.log");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        if (System.getProperty("jdk.module.path") != null) {
            command.addAll(List.of("-p", System.getProperty("jdk.module.path")));
        }
        command.addAll(
                List.of("-Xlog:class+load:file=" + log.getFileName(), "-cp", System.getProperty("java.class.path")));
        command.add(WavUser.class.getName());
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(process.getInputStream()).isEmpty();
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readAllLines(log))
                .anyMatch(line -> line.contains(" dev.lapwing.spi.provider."))
                .noneMatch(line -> line.matches(".*] dev\\.lapwing\\.(?!spi).*"));
    }

    static final class WavUser {
        public static void main(String[] arguments) throws Exception {
            File file = new File("a.wav");
            AudioFormat format = new AudioFormat(8000, 16, 1, true, false);
            AudioSystem.write(
                    new AudioInputStream(InputStream.nullInputStream(), format, 0), AudioFileFormat.Type.WAVE, file);
            AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_FLOAT, AudioSystem.getAudioInputStream(file))
                    .close();
        }
    }
}
