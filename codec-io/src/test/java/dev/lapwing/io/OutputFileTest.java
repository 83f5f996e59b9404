package dev.lapwing.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void nothingAppearsWithoutACommit() throws IOException {
        try (OutputFile out = OutputFile.create(folder.resolve("a"), false)) {
            out.stream().write('x');
            assertThat(folder.resolve("a")).doesNotExist();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aFileThatAppearsMeanwhileIsNotReplaced() throws IOException {
        Path target = folder.resolve("a");
        try (OutputFile out = OutputFile.create(target, false)) {
            Files.writeString(target, "theirs");
            assertThatThrownBy(out::commit).isInstanceOf(FileAlreadyExistsException.class);
        }
        assertThatThrownBy(() -> OutputFile.create(target, false)).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(target).hasContent("theirs");
        assertThat(folder.toFile().list()).containsExactly("a");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void replacingKeepsLinksAndPermissions() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), real);
        try (OutputFile out = OutputFile.create(link, true)) {
            out.stream().write('x');
            out.commit();
        }
        assertThat(link).isSymbolicLink().hasContent("x");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-------");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void replacingAndRetaggingKeepOwnerAndExtendedAttributes() throws IOException {
        Path file = Files.writeString(folder.resolve("a.lpw"), "old");
        assumeTrue(Files.getFileStore(file).supportsFileAttributeView("user"));
        Files.setAttribute(file, "user:rating", new byte[] {5});
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));
        if (Files.getAttribute(file, "unix:uid").equals(0)) {
            Files.setAttribute(file, "unix:uid", 1234);
            Files.setAttribute(file, "unix:gid", 4321);
        }
        var before = Files.readAttributes(file, "unix:uid,gid,mode");
        try (OutputFile out = OutputFile.create(file, true)) {
            LapwingEncoder.open(out.stream(), StreamFormat.of(8000, 1), Metadata.EMPTY, EncoderOptions.DEFAULT)
                    .finish();
            out.commit();
        }
        Lapwing.retag(file, Metadata.builder().addTag("title", "new").build());

        assertThat(Lapwing.info(file).metadata().tag("title")).hasValue("new");
        assertThat(Files.readAttributes(file, "unix:uid,gid,mode")).isEqualTo(before);
        assertThat((byte[]) Files.getAttribute(file, "user:rating")).containsExactly(5);
        assertThat(folder.toFile().list()).containsExactly("a.lpw");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskNamesTheTarget() throws IOException {
        try (OutputFile out = OutputFile.create(Path.of("/dev/full"), false)) {
            assertThatThrownBy(() -> out.stream().write('x'))
                    .isInstanceOf(FileSystemException.class)
                    .hasMessageStartingWith("/dev/full");
        }
    }

    @Test
    void aShutdownRemovesTheDraft() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String target = folder.resolve("a").toString();
        Process process = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Quitter.class.getName(), target)
                .start();
        assertThat(process.waitFor()).isEqualTo(42);
        assertThat(folder).isEmptyDirectory();
    }

    static final class Quitter {
        public static void main(String[] arguments) throws IOException {
            OutputFile.create(Path.of(arguments[0]), false).stream().write('x');
            System.exit(42);
        }
    }
}
