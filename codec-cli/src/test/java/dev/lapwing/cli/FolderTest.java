package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class FolderTest {
    @TempDir
    Path folder;

    private Path music;
    private Path out;
    private byte[] wav;

    @BeforeEach
    void writeTree() throws IOException {
        music = folder.resolve("music");
        out = folder.resolve("out");
        wav = Clips.wav(0.1);
        Clips.write(music.resolve("a.wav"), wav);
        Clips.write(music.resolve("disc 2/b.WAV"), wav);
        Files.writeString(music.resolve("notes.txt"), "notes");
    }

    @Test
    void mirrorsTheTreeAndBack() throws IOException {
        Clips.write(music.resolve("unnamed"), wav);
        Files.writeString(music.resolve("._a.wav"), "attributes");
        assertThat(lapwing("encode", music, "-o", out).succeeds().err()).contains("3 files encoded", "2 copied");
        assertThat(Clips.tree(out)).containsExactly("._a.wav", "a.lpw", "disc 2/b.lpw", "notes.txt", "unnamed.lpw");
        Path back = folder.resolve("back");
        lapwing("decode", out, "-o", back).succeeds();
        assertThat(Clips.tree(back)).containsExactly("._a.wav", "a.wav", "disc 2/b.wav", "notes.txt", "unnamed.wav");
        assertThat(back.resolve("notes.txt")).hasContent("notes");
    }

    @Test
    void aSecondRunSkipsWhatIsDone() throws IOException {
        lapwing("encode", music).succeeds();
        Files.setLastModifiedTime(music.resolve("a.lpw"), FileTime.fromMillis(0));
        Clips.write(music.resolve("c.wav"), wav);
        assertThat(lapwing("encode", music).succeeds().err())
                .contains("a.lpw: is older than", "1 file encoded", "2 skipped");
        assertThat(lapwing("encode", music, "--force").succeeds().err()).contains("3 files encoded");
    }

    @Test
    void outputInsideTheInputIsNotReadAgain() throws IOException {
        Path inner = music.resolve("out");
        lapwing("encode", music, "-o", inner).succeeds();
        lapwing("encode", music, "-o", inner).succeeds();
        assertThat(Clips.tree(inner)).containsExactly("a.lpw", "disc 2/b.lpw", "notes.txt");
    }

    @Test
    void oneBadFileDoesNotStopTheRest() throws IOException {
        Files.writeString(music.resolve("0 broken.wav"), "not audio");
        Run run = lapwing("encode", music, "-o", out, "--quiet");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(2).contains("0 broken.wav", "2 files encoded", "1 failed");
        assertThat(Clips.tree(out)).containsExactly("a.lpw", "disc 2/b.lpw", "notes.txt");
    }

    @Test
    void twoInputsForOneNameAreReported() throws IOException {
        Clips.write(music.resolve("a.wave"), Clips.wav(0.2));
        Run run = lapwing("encode", music, "-o", out, "--force");
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).containsSubsequence("a.wave", "a.wav ", "same output name", "1 failed");
        assertThat(lapwing("info", out.resolve("a.lpw"), "--json")
                        .json()
                        .get("frames")
                        .asInt())
                .isEqualTo(1600);
    }

    @Test
    void severalInputsKeepTheirNames() throws IOException {
        lapwing("encode", music.resolve("a.wav"), music.resolve("disc 2"), "-o", out)
                .succeeds();
        assertThat(Clips.tree(out)).containsExactly("a.lpw", "disc 2/b.lpw");
        lapwing("encode", music.resolve("a.wav"), "-o", folder + "/new/").succeeds();
        assertThat(folder.resolve("new/a.lpw")).exists();
        lapwing("encode", music, "-o", folder.resolve("one.lpw")).failsWith("cannot hold several files");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLinkLoopStopsNothingElse() throws IOException {
        Files.createSymbolicLink(music.resolve("disc 2/up"), Path.of(".."));
        assertThat(lapwing("encode", music).err()).contains("up: links back", "2 files encoded");
        Run run = lapwing("verify", music).failsWith("up: links back");
        assertThat(run.out()).contains("a.lpw: ok", "b.lpw: ok");
    }

    @Test
    void aMasterIsKnownByItsContentWhateverItsName() throws IOException {
        Clips.write(music.resolve("c.ogg"), wav);
        Files.writeString(music.resolve("go.mod"), "module a");
        lapwing("encode", music, "-o", out).succeeds();
        assertThat(Clips.tree(out)).contains("c.lpw", "go.mod");
    }
}
