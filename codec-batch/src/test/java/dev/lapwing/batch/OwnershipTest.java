package dev.lapwing.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.lapwing.Lapwing;
import dev.lapwing.io.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Which files a build takes for its own, in the cases that {@link BuildHistoryTest} does not reach. */
class OwnershipTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private Path source;
    private Path output;
    private Path ledger;

    @BeforeEach
    void buildOnce() throws IOException {
        source = Sources.wav(folder.resolve("in/a.wav"), 800);
        output = folder.resolve("out/a.lpw");
        ledger = folder.resolve("state/default.ledger");
        build();
    }

    @Test
    void aBuildWithNothingToDoWritesNothing() throws IOException {
        FileTime saved = Files.getLastModifiedTime(ledger);
        String text = Files.readString(ledger);
        assertThat(build()).endsWith("(0 encoded, 1 up to date)");
        assertThat(ledger).hasContent(text);
        assertThat(Files.getLastModifiedTime(ledger)).isEqualTo(saved);
    }

    @Test
    void afterALostLedgerARightFileIsUpdatedButNeverRemoved() throws IOException {
        Path second = Sources.wav(folder.resolve("in/b.wav"), 900);
        build();
        Files.delete(ledger);
        assertThat(build()).endsWith("(0 encoded, 2 up to date)");
        Sources.wav(source, 1000);
        Files.delete(second);
        assertThat(build()).endsWith("(1 encoded)");
        assertThat(folder.resolve("out/b.lpw")).exists();
        build();
        assertThat(warnings).singleElement().asString().contains("b.lpw", "stays");
    }

    @Test
    void afterALostLedgerAWrongFileFailsEveryBuild() throws IOException {
        Files.writeString(ledger, "\0 nonsense\n- - /\n- - a/");
        Sources.wav(source, 1000);
        for (int build = 0; build < 2; build++) {
            assertThatIOException().isThrownBy(this::build).withMessageContaining("a.lpw: is in the way of");
        }
        assertThat(Lapwing.info(output).frames()).isEqualTo(800);
    }

    @Test
    void aLedgerOfTheEarlierReleaseStillCounts() throws Exception {
        Path orphan = Files.copy(output, folder.resolve("out/b.lpw"));
        String content =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(output)));
        String digests = "0".repeat(64) + " " + content;
        Files.writeString(ledger, digests + " ../out/a.lpw\n" + digests + " ../out/b.lpw\n");
        Sources.wav(source, 1000);
        assertThat(build()).endsWith("(1 encoded, 1 removed)");
        assertThat(orphan).doesNotExist();
    }

    @Test
    void inACopyOfTheProjectAMovedFileStays() throws IOException {
        Path bought = Files.writeString(folder.resolve("in/bought.lpw"), "macL");
        build();
        giveNewTimes(ledger, output, bought);
        Files.move(bought, output.resolveSibling("bought.lpw"), StandardCopyOption.REPLACE_EXISTING);
        Files.delete(source);
        build();
        assertThat(output.getParent().toFile().list()).containsExactly("bought.lpw");
    }

    @Test
    void aBuildFolderThatACacheRestoredIsStillTheBuilds() throws IOException {
        output = folder.resolve("build/out/a.lpw");
        ledger = folder.resolve("build/state/default.ledger");
        Path bought = Files.writeString(folder.resolve("in/bought.lpw"), "macL");
        build();
        giveNewTimes(ledger, output, output.resolveSibling("bought.lpw"));
        Files.delete(bought);
        Files.delete(source);
        assertThat(build()).endsWith("2 removed)");
    }

    @Test
    void anotherProjectsBuildDoesNotRemoveWhatThisOneTookOver() throws IOException {
        Path other = Files.createDirectory(folder.resolve("other"));
        Files.move(source, other.resolve("a.wav"));
        new AudioBuild(other, output.getParent(), folder.resolve("elsewhere/default.ledger")).run(warnings::add);
        build();
        assertThat(output).exists();
    }

    @Test
    void twoExecutionsCannotGiveOneNameToDifferentSounds() throws IOException {
        Path other = Sources.wav(folder.resolve("other/a.wav"), 900).getParent();
        AudioBuild second = new AudioBuild(other, output.getParent(), ledger.resolveSibling("second.ledger"));
        assertThatIOException().isThrownBy(() -> second.run(warnings::add)).withMessageContaining("in the way");
        assertThat(Lapwing.info(output).frames()).isEqualTo(800);
    }

    @Test
    void aRenamedExecutionGoesOnWhereTheOldOneStopped() throws IOException {
        Files.move(source, source.resolveSibling("b.wav"));
        ledger = ledger.resolveSibling("renamed.ledger");
        assertThat(build()).endsWith("(1 encoded, 1 removed)");
    }

    @Test
    void aLeftoverThatCannotBeRemovedStopsNothing() throws IOException {
        Path stuck = Files.createDirectories(output.resolveSibling(".lapwing-77/0/inside"));
        Files.writeString(output.resolveSibling(".lapwing-77/.lapwing-12ab.part"), "half");
        assertThat(build()).endsWith("1 up to date)");
        assertThat(stuck).exists();
    }

    @Test
    void onlyAbandonedDraftsAreRemoved() throws IOException {
        Path abandoned = Files.writeString(output.resolveSibling(".lapwing-12ab.part"), "half");
        Path scratch = Files.createDirectory(output.resolveSibling(".lapwing-77"));
        Files.writeString(scratch.resolve("0"), "unpacked");
        Files.copy(abandoned, scratch.resolve(abandoned.getFileName()));
        Files.writeString(output.resolveSibling(".lapwing-notes"), "mine");
        try (OutputFile live = OutputFile.create(output.resolveSibling("live"), false)) {
            build();
            live.commit();
        }
        assertThat(output.getParent().toFile().list()).containsExactlyInAnyOrder("a.lpw", "live", ".lapwing-notes");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aLinkIsNeitherWrittenThroughNorRemoved() throws IOException {
        Path kept = Files.move(output, folder.resolve("kept.lpw"), StandardCopyOption.ATOMIC_MOVE);
        Files.createSymbolicLink(output, kept);
        assertThat(build()).endsWith("1 up to date)");
        Sources.wav(source, 1000);
        assertThatIOException().isThrownBy(this::build).withMessageContaining("in the way");
        Files.delete(source);
        build();
        assertThat(Lapwing.info(output).frames()).isEqualTo(800);
    }

    @Test
    void anOutputThatHasBecomeASourceStays() throws IOException {
        new AudioBuild(output.getParent(), folder.resolve("new"), ledger).run(warnings::add);
        assertThat(folder.resolve("new/a.lpw")).hasSameBinaryContentAs(output);
    }

    private static void giveNewTimes(Path... files) throws IOException {
        for (Path file : files) {
            Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_000L));
        }
    }

    private String build() throws IOException {
        return new AudioBuild(folder.resolve("in"), output.getParent(), ledger).run(warnings::add);
    }
}
