package dev.lapwing.spi.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The argument of each test says whether the source is a file, which can seek, or a stream. */
class DecodedStreamTest {
    private static final int BYTES = 4 * 30_001;

    private static File file;
    private static byte[] whole;

    @BeforeAll
    static void encode(@TempDir Path folder) throws Exception {
        file = Sounds.file(folder, BYTES / 4);
        try (AudioInputStream audio = open(true)) {
            whole = audio.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsAreFullUntilTheEnd(boolean seekable) throws Exception {
        for (int size : new int[] {4, 7, 1000, 50_002, 2 * BYTES}) {
            ByteArrayOutputStream all = new ByteArrayOutputStream();
            byte[] buffer = new byte[size];
            try (AudioInputStream audio = open(seekable)) {
                for (int count; (count = audio.read(buffer)) >= 0; all.write(buffer, 0, count)) {
                    assertThat(count).isEqualTo(Math.min(size / 4 * 4, BYTES - all.size()));
                }
            }
            assertThat(all.toByteArray()).isEqualTo(whole);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void skippingIsExact(boolean seekable) throws Exception {
        for (long count : new long[] {0, 3, 6, 16_384, 70_001, BYTES - 12, BYTES - 8, BYTES, Long.MAX_VALUE}) {
            try (AudioInputStream audio = open(seekable)) {
                audio.readNBytes(8);
                int expected = (int) Math.min(count / 4 * 4, BYTES - 8);
                assertThat(audio.skip(count)).isEqualTo(expected);
                assertThat(audio.available()).isEqualTo(BYTES - 8 - expected);
                assertThat(audio.readAllBytes()).isEqualTo(Arrays.copyOfRange(whole, 8 + expected, BYTES));
            }
        }
    }

    @Test
    void skippingInAFileDoesNotDecodeWhatItPasses(@TempDir Path folder) throws Exception {
        byte[] damaged = Files.readAllBytes(file.toPath());
        damaged[damaged.length / 4] ^= 1;
        File copy = Files.write(folder.resolve("damaged.lpw"), damaged).toFile();
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(copy)) {
            assertThat(audio.skip(100_000)).isEqualTo(100_000);
            assertThat(audio.readAllBytes()).isEqualTo(Arrays.copyOfRange(whole, 100_000, BYTES));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void resetReplaysTheSameBytes(boolean seekable) throws Exception {
        try (AudioInputStream audio = open(seekable)) {
            audio.skipNBytes(10_000);
            audio.mark(60_000);
            audio.readNBytes(20_000);
            audio.skipNBytes(40_000);
            audio.reset();
            assertThat(audio.available()).isEqualTo(BYTES - 10_000);
            assertThat(audio.readAllBytes()).isEqualTo(Arrays.copyOfRange(whole, 10_000, BYTES));
            if (seekable) {
                audio.reset();
                assertThat(audio.readNBytes(40)).isEqualTo(Arrays.copyOfRange(whole, 10_000, 10_040));
            } else {
                assertThatThrownBy(audio::reset).isInstanceOf(IOException.class);
            }
        }
    }

    private static AudioInputStream open(boolean seekable) throws Exception {
        return seekable ? AudioSystem.getAudioInputStream(file) : Sounds.open(Files.readAllBytes(file.toPath()));
    }
}
