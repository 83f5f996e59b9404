package dev.lapwing.batch.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lapwing.io.ffmpeg.Ffmpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AudioKindTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "a.webm, -f webm, LOSSY",
        "a.mkv, -c:a flac -f matroska, MASTER",
        "a.mp3, -c:a alac -f mp4, MASTER",
        "a, -f mp3, LOSSY",
        "a.dat, -c:a libvorbis -f ogg, LOSSY",
        "a.ogg, -f lavfi -i color=s=32x32:r=1:d=1 -f ogg, LOSSY",
        "a.ogg, -f lavfi -i testsrc=s=32x32:d=0.2 -f ogg, VIDEO",
        "a.m4a, -f lavfi -i testsrc=s=32x32:d=0.2 -c:v mpeg4 -f mp4, VIDEO",
        "a.m4a, -f lavfi -i testsrc=s=32x32:d=0.2 -c:v mpeg4 -an -f mp4, LOSSY",
        "a.mp4, -f lavfi -i testsrc=s=32x32:d=0.2 -c:v mpeg4 -an -f mp4, OTHER"
    })
    void theContentDecides(String name, String settings, AudioKind kind) throws Exception {
        Optional<Path> ffmpeg = Ffmpeg.find(System.getenv("PATH"));
        assumeTrue(ffmpeg.isPresent());
        List<String> command = new ArrayList<>(List.of(ffmpeg.get().toString()));
        command.addAll(List.of(("-nostdin -v quiet -f lavfi -i sine=d=0.2 " + settings + " " + name).split(" ")));
        assertThat(new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .start()
                        .waitFor())
                .isZero();
        assertThat(AudioKind.of(folder.resolve(name), name)).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({
        "a.wav, broken, MASTER",
        "a.mp3, broken, LOSSY",
        "a.webm, broken, DOUBTFUL",
        "a.dat, RIFF....WAVE, MASTER",
        "a.dat, OggS, DOUBTFUL",
        "a.ogg, macL, LAPWING",
        "go.mod, module a, OTHER",
        "a.txt, text, OTHER"
    })
    void whatCannotBeReadIsNotPassedOver(String name, String content, AudioKind kind) throws IOException {
        assertThat(AudioKind.of(Files.writeString(folder.resolve(name), content), name))
                .isEqualTo(kind);
    }
}
