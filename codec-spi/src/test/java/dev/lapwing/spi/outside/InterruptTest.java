package dev.lapwing.spi.outside;

import static dev.lapwing.spi.LapwingSound.TYPE;
import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.EncoderOptions;
import dev.lapwing.error.CancelledException;
import dev.lapwing.model.Metadata;
import dev.lapwing.spi.LapwingSound;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** As for WAV, an interrupt changes nothing, and the thread keeps its flag. */
class InterruptTest {
    private static final int FRAMES = 40_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void openingReadingSkippingAndResettingGoOn(boolean seekable) throws Exception {
        File file = Sounds.file(folder, FRAMES);
        byte[] bytes = Files.readAllBytes(file.toPath());
        assertUnmoved(() -> {
            ByteArrayOutputStream heard = new ByteArrayOutputStream();
            assertThat(AudioSystem.getAudioFileFormat(file).getFrameLength()).isEqualTo(FRAMES);
            try (AudioInputStream audio = seekable ? AudioSystem.getAudioInputStream(file) : Sounds.open(bytes)) {
                heard.write(audio.readNBytes(4000));
                audio.skipNBytes(60_000);
                audio.mark(4 * FRAMES);
                heard.write(audio.readAllBytes());
                audio.reset();
                heard.write(audio.readAllBytes());
            }
            return heard.toByteArray();
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {FRAMES, NOT_SPECIFIED})
    void writingGoesOn(long stated) throws Exception {
        File file = folder.resolve("a.lpw").toFile();
        assertUnmoved(() -> {
            AudioSystem.write(Sounds.pcm(FRAMES, Sounds.PCM, stated), TYPE, file);
            return Files.readAllBytes(file.toPath());
        });
    }

    @Test
    void aListenerIsCalledOnTheWritersThreadAndCanCancel() {
        List<Thread> callers = new ArrayList<>();
        AudioFileFormat.Type type = LapwingSound.type(
                EncoderOptions.DEFAULT.withProgress(
                        (frames, total) -> callers.add(Thread.currentThread()) && callers.size() < 2),
                Metadata.EMPTY);
        assertThatThrownBy(() -> AudioSystem.write(Sounds.pcm(FRAMES), type, OutputStream.nullOutputStream()))
                .isInstanceOf(CancelledException.class);
        assertThat(callers).containsExactly(Thread.currentThread(), Thread.currentThread());
    }

    /** Does the work in peace, with the flag set beforehand, and under a hail of interrupts. */
    private static void assertUnmoved(Callable<byte[]> work) throws Exception {
        byte[] expected = work.call();
        Thread.currentThread().interrupt();
        try {
            assertThat(work.call()).isEqualTo(expected);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        FutureTask<byte[]> harassed = new FutureTask<>(work);
        Thread thread = new Thread(harassed);
        thread.start();
        while (!harassed.isDone()) {
            thread.interrupt();
            LockSupport.parkNanos(20_000);
        }
        assertThat(harassed.get()).isEqualTo(expected);
    }
}
