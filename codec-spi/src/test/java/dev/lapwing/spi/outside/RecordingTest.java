package dev.lapwing.spi.outside;

import static dev.lapwing.spi.LapwingSound.ENCODING;
import static dev.lapwing.spi.LapwingSound.TYPE;
import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;
import java.util.function.IntUnaryOperator;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.TargetDataLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A line never says -1. Once it is stopped or closed, every read gives 0. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RecordingTest {
    private static final int FRAMES = 3000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @EnabledIf("hasCaptureDevice")
    void recordingEndsWhenTheLineIsStoppedOrClosed(boolean close) throws Exception {
        File file = folder.resolve("take.lpw").toFile();
        try (TargetDataLine line = AudioSystem.getTargetDataLine(Sounds.PCM)) {
            line.open(Sounds.PCM);
            line.start();
            FutureTask<Integer> recording =
                    new FutureTask<>(() -> AudioSystem.write(new AudioInputStream(line), TYPE, file));
            Thread recorder = new Thread(recording);
            recorder.setDaemon(true);
            recorder.start();
            while (file.length() < 200 && !recording.isDone()) {
                Thread.sleep(5);
            }
            Runnable end = close ? line::close : line::stop;
            end.run();
            assertThat(recording.get()).isEqualTo(file.length());
        }
        AudioInputStream take = Sounds.open(Files.readAllBytes(file.toPath()));
        assertThat(take.getFrameLength()).isPositive().isEqualTo(take.readAllBytes().length / 4);
    }

    @ParameterizedTest
    @ValueSource(longs = {NOT_SPECIFIED, 10 * FRAMES})
    void aSourceThatRunsDryEndsAFileWithItsLengthInTheHeader(long stated) throws Exception {
        File file = folder.resolve("take.lpw").toFile();
        AudioSystem.write(line(stated, read -> Integer.MAX_VALUE), TYPE, file);
        assertThat(Sounds.open(Files.readAllBytes(file.toPath())).getFrameLength())
                .isEqualTo(FRAMES);
    }

    @Test
    void aSourceThatRunsDryEndsAConversion() throws Exception {
        AudioInputStream encoded = AudioSystem.getAudioInputStream(ENCODING, line(NOT_SPECIFIED, read -> 400));
        assertThat(Sounds.open(encoded.readAllBytes()).readAllBytes()).hasSize(4 * FRAMES);
    }

    @Test
    void partsOfFramesAndEmptyReadsDoNotCutTheAudioShort() throws Exception {
        byte[] whole = write(Sounds.pcm(FRAMES, Sounds.PCM, NOT_SPECIFIED));
        assertThat(write(line(NOT_SPECIFIED, read -> read < 40 ? 1 : 1001))).isEqualTo(whole);
        assertThat(write(line(NOT_SPECIFIED, read -> read % 100 == 99 ? 4000 : 0)))
                .isEqualTo(whole);
    }

    static boolean hasCaptureDevice() {
        return AudioSystem.isLineSupported(new DataLine.Info(TargetDataLine.class, Sounds.PCM));
    }

    /** Gives at most so many bytes for each read in turn, and 0 at its end. */
    private static AudioInputStream line(long stated, IntUnaryOperator mostBytes) throws IOException {
        ByteArrayInputStream bytes = new ByteArrayInputStream(Sounds.pcm(FRAMES).readAllBytes()) {
            private int reads;

            @Override
            public synchronized int read(byte[] into, int offset, int count) {
                return Math.max(0, super.read(into, offset, Math.min(count, mostBytes.applyAsInt(reads++))));
            }
        };
        return new AudioInputStream(bytes, Sounds.PCM, stated);
    }

    private static byte[] write(AudioInputStream audio) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AudioSystem.write(audio, TYPE, out);
        return out.toByteArray();
    }
}
