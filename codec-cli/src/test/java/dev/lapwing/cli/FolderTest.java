package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.Lapwing;
import dev.lapwing.model.Metadata;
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
        assertThat(lapwing("encode", music, "-o", out).succeeds().err()).contains("3 files encoded", "1 copied");
        assertThat(Clips.tree(out)).containsExactly("a.lpw", "disc 2/b.lpw", "notes.txt", "unnamed.lpw");
        Path back = folder.resolve("back");
        lapwing("decode", out, "-o", back).succeeds();
        assertThat(Clips.tree(back)).containsExactly("a.wav", "disc 2/b.wav", "notes.txt", "unnamed.wav");
        assertThat(back.resolve("notes.txt")).hasContent("notes");
    }

    @Test
    void hiddenFilesAreLeftOutInOneLine() throws IOException {
        Clips.write(music.resolve(".git/objects/song"), wav);
        Files.writeString(music.resolve("disc 2/.env"), "TOKEN=1");
        Files.writeString(music.resolve("._a.wav"), "attributes");
        assertThat(lapwing("encode", music, "-o", out, "--quiet").succeeds().err())
                .hasLineCount(1)
                .contains(".git", ".env", "hidden");
        assertThat(Clips.tree(out)).containsExactly("a.lpw", "disc 2/b.lpw", "notes.txt");
    }

    @Test
    void privateMetadataIsLeftOutInOneLine() throws IOException {
        Metadata place =
                Metadata.builder().addTag("location", "+48.8577+002.2950/").build();
        Clips.write(music.resolve("c.wav"), Clips.wav(Clips.STEREO, Clips.music(0.1), place));
        Files.copy(music.resolve("c.wav"), music.resolve("d.wav"));
        assertThat(lapwing("encode", music, "-o", out, "--quiet").succeeds().err())
                .hasLineCount(1)
                .contains("2 files", "location", "--metadata all");
        assertThat(Lapwing.info(out.resolve("c.lpw")).metadata().tags()).isEmpty();
        assertThat(lapwing("encode", music, "-o", out, "--quiet", "--metadata=all")
                        .succeeds()
                        .err())
                .isEmpty();
        assertThat(Lapwing.info(out.resolve("c.lpw")).metadata().tags()).containsKey("location");
    }

    @Test
    void aSecondRunDoesWhatHasChanged() throws IOException {
        lapwing("encode", music, "-o", out).succeeds();
        assertThat(lapwing("encode", music, "-o", out, "--threads=1").succeeds().err())
                .isEqualToIgnoringNewLines("0 files encoded, 3 up to date");
        Files.setLastModifiedTime(Clips.write(music.resolve("a.wav"), Clips.wav(0.2)), FileTime.fromMillis(0));
        Files.writeString(music.resolve("notes.txt"), "new notes");
        assertThat(lapwing("encode", music, "-o", out).succeeds().err())
                .contains("1 file encoded", "1 copied", "1 up to date");
        assertThat(Lapwing.info(out.resolve("a.lpw")).frames()).isEqualTo(3200);
        assertThat(out.resolve("notes.txt")).hasContent("new notes");
        lapwing("encode", music, "-o", out, "--downmix=mono").succeeds();
        assertThat(Lapwing.info(out.resolve("a.lpw")).format().channels()).isEqualTo(1);
        assertThat(lapwing("encode", music, "-o", out, "--downmix=mono", "--force")
                        .err())
                .contains("2 files encoded");
    }

    @Test
    void whatWasEditedOrCameFromElsewhereIsLeftAndNamed() throws IOException {
        lapwing("encode", music, "-o", out).succeeds();
        lapwing("tag", out.resolve("disc 2/b.lpw"), "--set=artist=Ann").succeeds();
        assertThat(lapwing("encode", music, "-o", out, "--quality=3").succeeds().err())
                .contains("b.lpw: is not what", "1 file encoded", "1 skipped");
        assertThat(Lapwing.info(out.resolve("disc 2/b.lpw")).metadata().tag("artist"))
                .contains("Ann");
        Path other = Clips.write(folder.resolve("other/a.wav"), Clips.wav(0.2)).getParent();
        assertThat(lapwing("encode", other, "-o", out).succeeds().err())
                .hasLineCount(2)
                .contains("a.lpw: is not what");
        assertThat(Lapwing.info(out.resolve("a.lpw")).frames()).isEqualTo(1600);
    }

    @Test
    void aFolderInTheWayIsAFailure() throws IOException {
        Files.createDirectories(out.resolve("a.lpw"));
        Run run = lapwing("encode", music, "-o", out);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("a.lpw: is not an ordinary file", "1 file encoded");
    }

    @Test
    void anOutputOutlivesItsSource() throws IOException {
        lapwing("encode", music, "-o", out).succeeds();
        Files.delete(music.resolve("a.wav"));
        Files.delete(music.resolve("notes.txt"));
        assertThat(lapwing("encode", music, "-o", out, "--quiet").succeeds().err())
                .hasLineCount(1)
                .contains("a.lpw", "notes.txt", "no longer made");
        assertThat(Clips.tree(out)).containsExactly("a.lpw", "disc 2/b.lpw", "notes.txt");
    }

    @Test
    void aLossyFileThatWasCopiedGoesOnceItIsEncoded() throws IOException {
        Files.copy(Path.of("../codec-io/src/test/resources/ogg/mono-8k.ogg"), music.resolve("c.ogg"));
        lapwing("encode", music, "-o", out).succeeds();
        assertThat(lapwing("encode", music, "-o", out, "--transcode").succeeds().err())
                .contains("1 file encoded", "3 up to date", "1 removed");
        assertThat(Clips.tree(out)).contains("c.lpw").doesNotContain("c.ogg");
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
