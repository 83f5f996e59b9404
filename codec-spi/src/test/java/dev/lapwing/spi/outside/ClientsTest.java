package dev.lapwing.spi.outside;

import static org.assertj.core.api.Assertions.assertThat;

import com.tagtraum.jipes.audio.AudioBuffer;
import com.tagtraum.jipes.audio.AudioSignalSource;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Soundbank;
import javax.sound.midi.Synthesizer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Clip;
import javax.sound.sampled.FloatControl;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineEvent;
import javax.sound.sampled.SourceDataLine;
import javazoom.jlgui.basicplayer.BasicController;
import javazoom.jlgui.basicplayer.BasicPlayer;
import javazoom.jlgui.basicplayer.BasicPlayerEvent;
import javazoom.jlgui.basicplayer.BasicPlayerListener;
import net.beadsproject.beads.data.audiofile.JavaSoundAudioFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** Programs that know nothing of Lapwing. */
@Timeout(60)
class ClientsTest {
    private static final int FRAMES = 10_000;

    private static File file;

    @BeforeAll
    static void encode(@TempDir Path folder) throws Exception {
        file = Sounds.file(folder, FRAMES);
    }

    /** Only ALSA's null device, so that the tests never make a sound. */
    static boolean hasNullDevice() {
        return System.getProperty("os.name").equals("Linux")
                && System.getenv().getOrDefault("ALSA_CONFIG_PATH", "").endsWith("null-device.conf")
                && AudioSystem.isLineSupported(new Line.Info(SourceDataLine.class));
    }

    @Test
    @EnabledIf("hasNullDevice")
    void aClipPlays() throws Exception {
        CountDownLatch stopped = new CountDownLatch(1);
        try (Clip clip = AudioSystem.getClip();
                AudioInputStream audio = AudioSystem.getAudioInputStream(file)) {
            clip.addLineListener(event -> {
                if (event.getType().equals(LineEvent.Type.STOP)) {
                    stopped.countDown();
                }
            });
            clip.open(audio);
            assertThat(clip.getFrameLength()).isEqualTo(FRAMES);
            assertThat(clip.isControlSupported(FloatControl.Type.MASTER_GAIN)).isTrue();
            clip.start();
            stopped.await();
            assertThat(clip.getFramePosition()).isEqualTo(FRAMES);
        }
    }

    @Test
    @EnabledIf("hasNullDevice")
    void aSourceDataLinePlays() throws Exception {
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(file);
                SourceDataLine line = AudioSystem.getSourceDataLine(audio.getFormat())) {
            line.open(audio.getFormat());
            line.start();
            byte[] pcm = audio.readAllBytes();
            line.write(pcm, 0, pcm.length);
            line.drain();
            assertThat(line.getLongFramePosition()).isEqualTo(FRAMES);
        }
    }

    @Test
    @EnabledIf("hasNullDevice")
    void basicPlayerPlaysToTheEnd() throws Exception {
        Listener listener = new Listener();
        BasicPlayer player = new BasicPlayer();
        player.addBasicPlayerListener(listener);
        player.open(file);
        player.play();
        listener.ended.await();
        assertThat(listener.properties.get("audio.length.frames")).isEqualTo(FRAMES);
        assertThat(listener.bytes).hasValue(4 * FRAMES);
    }

    @Test
    void jipesReadsEveryFrame() throws Exception {
        int samples = 0;
        try (AudioSignalSource source = new AudioSignalSource(file)) {
            for (AudioBuffer buffer; (buffer = source.read()) != null; ) {
                samples += buffer.getData().length;
            }
        }
        assertThat(samples).isEqualTo(2 * FRAMES);
    }

    @Test
    void beadsLoadsASample() throws Exception {
        float[][] channels = new JavaSoundAudioFile().readAudioFile(file.getPath());
        assertThat(channels).hasDimensions(2, FRAMES);
        short[] original = Sounds.samples(FRAMES);
        for (int frame = 1000; frame < 9000; frame++) {
            assertThat(Math.abs(channels[1][frame] - original[2 * frame + 1] / 32768f))
                    .isLessThan(0.15f);
        }
    }

    @Test
    void theSynthesizerPlaysANoteWithoutGaps() throws Exception {
        Soundbank bank = MidiSystem.getSoundbank(file);
        try (Synthesizer synthesizer = MidiSystem.getSynthesizer()) {
            // Rendering to a stream is not public API; the build exports it to this test.
            AudioInputStream rendered = (AudioInputStream) synthesizer
                    .getClass()
                    .getMethod("openStream", AudioFormat.class, Map.class)
                    .invoke(synthesizer, Sounds.PCM, Map.of("load default soundbank", false, "reverb", false));
            synthesizer.loadAllInstruments(bank);
            synthesizer.getChannels()[0].programChange(0);
            synthesizer.getChannels()[0].noteOn(48, 127); // The key that plays a file at its own pitch.
            byte[] pcm = rendered.readNBytes(4 * 9000);
            for (int frame = 1000; frame < 8900; frame += 32) {
                int peak = 0;
                for (int i = frame; i < frame + 32; i++) {
                    peak = Math.max(peak, Math.abs(pcm[4 * i + 1]));
                }
                assertThat(peak).as("frame %d", frame).isGreaterThan(2);
            }
        }
    }

    private static final class Listener implements BasicPlayerListener {
        final CountDownLatch ended = new CountDownLatch(1);
        final AtomicInteger bytes = new AtomicInteger();
        volatile Map<?, ?> properties;

        @Override
        public void opened(Object stream, Map opened) {
            properties = opened;
        }

        @Override
        public void progress(int position, long microseconds, byte[] pcm, Map more) {
            bytes.addAndGet(pcm.length);
        }

        @Override
        public void stateUpdated(BasicPlayerEvent event) {
            if (event.getCode() == BasicPlayerEvent.EOM) {
                ended.countDown();
            }
        }

        @Override
        public void setController(BasicController controller) {}
    }
}
