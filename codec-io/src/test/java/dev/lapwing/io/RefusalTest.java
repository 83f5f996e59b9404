package dev.lapwing.io;

import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.fmt;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.wav;
import static dev.lapwing.io.Forge.wavWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.error.LimitExceededException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RefusalTest {
    @Test
    void foreignAudioIsNamed() {
        assertNamed("MP3", wav(fmt(0x55, 2, 44100, 1152, 0), chunk("data", 0)));
        assertNamed("MP3", le(Forge.id3(3, 0), "\u00FF\u00FB\u0090\0"));
        assertNamed("WavPack", le("wvpk", 0));
        assertNamed("Opus", le("OggS", new byte[24], "OpusHead"));
    }

    @Test
    void otherFilesAreNotAudio(@TempDir Path folder) throws IOException {
        for (String content :
                new String[] {"", "R", "\u00FF\u00FEa\0b\0", "RIFF\0\0\0\0WEBP", "\u00FF\u00D8\u00FF\u00E0"}) {
            assertThatThrownBy(() -> Reading.of(le(content)))
                    .isInstanceOfSatisfying(
                            UnsupportedAudioException.class,
                            e -> assertThat(e.codec()).isEmpty());
            assertThat(AudioInput.isAudio(Files.write(folder.resolve("x.wav"), le(content))))
                    .isFalse();
        }
        assertThat(AudioInput.isAudio(Files.write(folder.resolve("x.txt"), wavWith())))
                .isTrue();
    }

    @Test
    void brokenHeadersSayWhatIsWrong() {
        assertRefused(MalformedAudioException.class, "no data chunk", wav(fmt()));
        assertRefused(MalformedAudioException.class, "format", wav(chunk("data", 0)));
        assertRefused(MalformedAudioException.class, "0 channels", wav(fmt(1, 0, 8000, 0, 16), chunk("data")));
        assertRefused(MalformedAudioException.class, "ADPCM", wav(fmt(2, 2, 8000, 3, 4), chunk("data")));
    }

    @Test
    void limitsAreNamed() {
        assertOverLimit("channels is 65", wav(fmt(1, 65, 8000, 130, 16), chunk("data")));
        assertOverLimit("sample rate", wav(fmt(1, 1, 768_000, 2, 16), chunk("data")));
        assertOverLimit("sample rate", wav(fmt(1, 1, 999, 2, 16), chunk("data")));
    }

    @Test
    void aForgedSizeCostsNoMemory() {
        assertThatThrownBy(() -> AudioInput.open(Reading.pipe(wav("iXML", 1 << 30)), InputOptions.DEFAULT))
                .isInstanceOf(MalformedAudioException.class);
    }

    private static void assertNamed(String codec, byte[] file) {
        assertThatThrownBy(() -> Reading.of(file))
                .hasMessageStartingWith("holds " + codec)
                .isInstanceOfSatisfying(
                        UnsupportedAudioException.class,
                        e -> assertThat(e.codec()).contains(codec));
    }

    private static void assertOverLimit(String message, byte[] file) {
        assertRefused(LimitExceededException.class, message, file);
    }

    private static void assertRefused(Class<?> type, String message, byte[] file) {
        assertThatThrownBy(() -> Reading.of(file)).isInstanceOf(type).hasMessageContaining(message);
    }
}
