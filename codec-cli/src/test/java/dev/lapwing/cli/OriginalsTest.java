package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.batch.plan.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** No command may cost a user an original. */
class OriginalsTest {
    @TempDir
    Path folder;

    private byte[] audio;
    private Path wav;
    private Path lpw;

    @BeforeEach
    void encodeAMaster() throws IOException {
        audio = Clips.wav(0.1);
        wav = Clips.write(folder.resolve("a.wav"), audio);
        Files.setLastModifiedTime(wav, FileTime.fromMillis(0));
        lpw = folder.resolve("a.lpw");
        lapwing("encode", wav).succeeds();
    }

    @AfterEach
    void theMasterIsIntact() {
        assertThat(wav).hasBinaryContent(audio);
    }

    @Test
    void nobodyIsAdvisedToReplaceAMaster() {
        assertThat(lapwing("decode", folder).succeeds().err())
                .contains("may be an original")
                .doesNotContain("--force");
        lapwing("decode", lpw).failsWith("may be an original");
    }

    @Test
    void forceLeavesAWriteProtectedFile() {
        assertThat(wav.toFile().setReadOnly()).isTrue();
        lapwing("decode", lpw, "--force").failsWith("write-protected");
        lapwing("decode", folder, "--force").failsWith("write-protected");
    }

    @Test
    void forceLeavesAudioOfAnotherFormat() throws IOException {
        Path other = Clips.write(folder.resolve("b.wav"), audio);
        lapwing("encode", other, "-o", wav, "--force").failsWith("another format");
        lapwing("compare", other, lpw, "--html", wav, "--force").failsWith("another format");
    }

    @Test
    void oneInputsOutputNeverReplacesAnotherInput() throws IOException {
        Path twin = Clips.write(folder.resolve("a.lpw.d/a.wav"), Clips.wav(0.2));
        byte[] coded = Files.readAllBytes(lpw);
        assertThat(lapwing("encode", twin, lpw, "-o", folder, "--force").err()).contains("is also the input");
        assertThat(lpw).hasBinaryContent(coded);
    }

    @Test
    void aCopyNeverReplacesAnInput() throws IOException {
        Path notes = Clips.write(folder.resolve("in/notes"), new byte[] {1});
        Clips.write(folder.resolve("in/in/notes"), new byte[] {2});
        assertThat(lapwing("encode", folder.resolve("in"), "-o", folder, "--force")
                        .status())
                .isEqualTo(1);
        assertThat(notes).hasBinaryContent(new byte[] {1});
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void linksAreSeenThrough() throws IOException {
        Clips.write(folder.resolve("in/b.wav"), audio);
        Clips.write(folder.resolve("in/c.wav"), audio);
        Clips.write(folder.resolve("in/d.wav"), audio);
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.createSymbolicLink(out.resolve("b.lpw"), wav);
        Files.createSymbolicLink(out.resolve("d.lpw"), Path.of("c.lpw"));
        assertThat(lapwing("encode", folder.resolve("in"), "-o", out, "--force").err())
                .contains("b.lpw: holds audio of another format", "same output name", "1 file encoded", "2 failed");
    }

    @Test
    void namesThatDifferByCaseAreBothKeptOrOneIsReported() throws IOException {
        Path upper = Clips.write(folder.resolve("x/B.wav"), audio);
        Path lower = Clips.write(folder.resolve("y/b.wav"), audio);
        Run run = lapwing("encode", upper, lower, "-o", folder.resolve("out"), "--force");
        assertThat(Clips.tree(folder.resolve("out"))).hasSize(run.status() == 0 ? 2 : 1);
        assertThat(lapwing("encode", upper, lower, "-o", folder.resolve("out.zip"))
                        .succeeds()
                        .err())
                .contains("unpack to one file on Windows and macOS");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void namesThatAreNotUtf8KeepTheirBytes() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        for (String name : List.of("Fl%F6te", "Fl%E4te")) {
            Files.write(in.resolve(FileNames.unescaped(name + ".wav")), audio);
        }
        lapwing("encode", in, "-o", folder.resolve("out")).succeeds();
        try (Stream<Path> made = Files.list(folder.resolve("out"))) {
            assertThat(made.map(file -> FileNames.escaped(file.getFileName())))
                    .containsExactlyInAnyOrder("Fl%F6te.lpw", "Fl%E4te.lpw");
        }
        lapwing("encode", in, "-o", folder.resolve("out.zip")).succeeds();
        try (ZipFile zip = new ZipFile(folder.resolve("out.zip").toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).containsExactlyInAnyOrder("Flöte.lpw", "Fläte.lpw");
        }
    }

    @Test
    void aNameThatPromisesAnotherFormatGetsAWarning() {
        assertThat(lapwing("decode", lpw, "-o", folder.resolve("b.flac"))
                        .succeeds()
                        .err())
                .contains("b.flac: is written as .wav");
        assertThat(lapwing("encode", wav, "-o", folder.resolve("b.ogg"))
                        .succeeds()
                        .err())
                .contains("b.ogg: is written as .lpw");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void tagTellsOfHardLinksThatItLeavesBehind() throws IOException {
        Files.createLink(folder.resolve("link.lpw"), lpw);
        assertThat(lapwing("tag", lpw, "--set=title=x").succeeds().err()).contains("hard links");
    }
}
