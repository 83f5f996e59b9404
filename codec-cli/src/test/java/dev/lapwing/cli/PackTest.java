package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackTest {
    private static final byte[] TEXT = "[Organ]".getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"zip", "7z", "tar", "tar.gz", "tar.xz"})
    void everyKindGoesToAFolder(String kind) throws IOException {
        lapwing("encode", pack(kind, Map.of("pipes/c.wav", Clips.wav(0.1), "set.organ", TEXT)))
                .succeeds();
        assertThat(Clips.tree(folder)).containsExactly("pack-lpw/pipes/c.lpw", "pack-lpw/set.organ", "pack." + kind);
        assertThat(folder.resolve("pack-lpw/set.organ")).hasBinaryContent(TEXT);
    }

    @Test
    void hiddenEntriesAreLeftOutAndASecondRunDoesNothing() throws IOException {
        Path pack = pack("zip", Map.of("c.wav", Clips.wav(0.1), "a/.git/config", TEXT, ".env", TEXT));
        assertThat(lapwing("encode", pack).succeeds().err()).contains(".env", ".git: hidden");
        assertThat(Clips.tree(folder)).containsExactly("pack-lpw/c.lpw", "pack.zip");
        assertThat(lapwing("encode", pack).succeeds().err()).contains("0 files encoded, 1 up to date");
    }

    @Test
    void aZipGoesToAZipAndBack() throws IOException {
        Path coded = folder.resolve("coded.zip");
        Path back = folder.resolve("back.zip");
        Path pack = pack("zip", Map.of("pipes\\c.wav", Clips.wav(0.1), "set.organ", TEXT, "empty/", new byte[0]));
        lapwing("encode", pack, "-o", coded).succeeds();
        lapwing("encode", pack, "-o", coded).failsWith("coded.zip", "--force");
        lapwing("decode", coded, "-o", back).succeeds();
        try (ZipFile zip = new ZipFile(back.toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).containsExactly("empty/", "pipes/c.wav", "set.organ");
            assertThat(zip.getInputStream(zip.getEntry("set.organ"))).hasBinaryContent(TEXT);
        }
        assertThat(Clips.tree(folder)).containsExactly("back.zip", "coded.zip", "pack.zip");
        lapwing("encode", pack, "-o", folder.resolve("x.7z")).failsWith("x.7z", ".zip");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../out.txt", "a/../../out.txt", "..\\out.txt", "FOLDER/out.txt", "C:\\out.txt"})
    void anEscapingEntryRefusesThePack(String name) throws IOException {
        assertRefused(
                pack("zip", Map.of(name.replace("FOLDER", folder.toString()), TEXT, "good.txt", TEXT)), "escapes");
    }

    @Test
    void linksAreCopiedIfTheyStayInside() throws IOException {
        assertRefused(tarWithLink("../../outside"), "escapes");
        lapwing("encode", tarWithLink("../set.organ")).succeeds();
        Path copy = folder.resolve("pack-lpw/a/link");
        assertThat(copy).hasBinaryContent(TEXT);
        assertThat(Files.isSymbolicLink(copy)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"zip", "7z", "tar.gz"})
    void expandingPastTheLimitRefusesThePack(String kind) throws IOException {
        Path pack = pack(kind, Map.of("a", new byte[600_000], "b", new byte[600_000]));
        assertRefused(pack, "limit of 1.0 MB", "--max-unpacked=1M");
        lapwing("encode", pack, "--max-unpacked=1.2M").succeeds();
    }

    @Test
    void aZipThatUnderstatesItsSizeIsStoppedToo() throws IOException {
        Path pack = pack("zip", Map.of("a", new byte[2_000_000]));
        byte[] bytes = Files.readAllBytes(pack);
        Arrays.fill(bytes, directory(bytes) + 25, directory(bytes) + 28, (byte) 0);
        assertRefused(Files.write(pack, bytes), "limit of 1.0 MB", "--max-unpacked=1M");
    }

    @Test
    void aWrongChecksumRefusesThePack() throws IOException {
        Path pack = pack("zip", Map.of("a", TEXT));
        byte[] bytes = Files.readAllBytes(pack);
        bytes[directory(bytes) + 16] ^= 1;
        assertRefused(Files.write(pack, bytes), "checksum");
    }

    @ParameterizedTest
    @CsvSource({"93, ZSTD", "98, PPMD", "77, method 77"})
    void aMethodThatCannotBeUndoneCostsOnlyItsOwnFiles(byte code, String name) throws IOException {
        Path pack = pack("zip", new TreeMap<>(Map.of("a.exe", TEXT, "b.wav", Clips.wav(0.1))));
        byte[] bytes = Files.readAllBytes(pack);
        bytes[directory(bytes) + 10] = code;
        Run run = lapwing("encode", Files.write(pack, bytes));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(2).contains("a.exe: packed with " + name, "another program");
        assertThat(Clips.tree(folder)).containsExactly("pack-lpw/b.lpw", "pack.zip");
    }

    @Test
    void aTarsNamesMayBeLatin1() throws IOException {
        Path pack = folder.resolve("pack.tar");
        try (var tar = new TarArchiveOutputStream(Files.newOutputStream(pack), "ISO-8859-1")) {
            add(tar, "Flöte", TEXT);
            add(tar, "Fläte", TEXT);
        }
        assumeTrue(System.getProperty("sun.jnu.encoding").equals("UTF-8"));
        lapwing("encode", pack).succeeds();
        assertThat(Clips.tree(folder.resolve("pack-lpw"))).hasSize(2);
    }

    private static int directory(byte[] zip) {
        return new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    }

    private void assertRefused(Path pack, String message) throws IOException {
        assertRefused(pack, message, "--quiet");
    }

    private void assertRefused(Path pack, String message, String option) throws IOException {
        lapwing("encode", pack, "-o", folder.resolve("out"), option).failsWith(pack.toString(), message);
        assertThat(folder.toFile().list()).containsExactly(pack.getFileName().toString());
    }

    private Path tarWithLink(String target) throws IOException {
        Path pack = folder.resolve("pack.tar");
        try (var tar = new TarArchiveOutputStream(Files.newOutputStream(pack))) {
            var link = new TarArchiveEntry("a/link", TarConstants.LF_SYMLINK);
            link.setLinkName(target);
            tar.putArchiveEntry(link);
            tar.closeArchiveEntry();
            add(tar, "set.organ", TEXT);
        }
        return pack;
    }

    private Path pack(String kind, Map<String, byte[]> files) throws IOException {
        Path pack = folder.resolve("pack." + kind);
        switch (kind) {
            case "zip" -> writeZip(pack, files);
            case "7z" -> writeSevenZip(pack, files);
            case "tar.gz" -> writeTar(new GZIPOutputStream(Files.newOutputStream(pack)), files);
            case "tar.xz" -> writeTar(new XZCompressorOutputStream(Files.newOutputStream(pack), 0), files);
            default -> writeTar(Files.newOutputStream(pack), files);
        }
        return pack;
    }

    private static void writeZip(Path pack, Map<String, byte[]> files) throws IOException {
        try (var zip = new ZipOutputStream(Files.newOutputStream(pack))) {
            for (var file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
    }

    private static void writeSevenZip(Path pack, Map<String, byte[]> files) throws IOException {
        try (var archive = new SevenZOutputFile(pack.toFile())) {
            for (var file : files.entrySet()) {
                var entry = new SevenZArchiveEntry();
                entry.setName(file.getKey());
                archive.putArchiveEntry(entry);
                archive.write(file.getValue());
                archive.closeArchiveEntry();
            }
        }
    }

    private static void writeTar(OutputStream out, Map<String, byte[]> files) throws IOException {
        try (var tar = new TarArchiveOutputStream(out)) {
            for (var file : files.entrySet()) {
                add(tar, file.getKey(), file.getValue());
            }
        }
    }

    private static void add(TarArchiveOutputStream tar, String name, byte[] content) throws IOException {
        var entry = new TarArchiveEntry(name);
        entry.setSize(content.length);
        tar.putArchiveEntry(entry);
        tar.write(content);
        tar.closeArchiveEntry();
    }
}
