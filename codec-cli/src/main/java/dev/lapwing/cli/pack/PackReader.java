package dev.lapwing.cli.pack;

import dev.lapwing.batch.plan.FileNames;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.PasswordRequiredException;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.IOUtils;
import org.tukaani.xz.XZInputStream;

/** Walks through an archive of any kind. It judges nothing: the names that it passes on are the archive's own. */
final class PackReader {
    private static final String PASSWORD = "a password";
    private static final int LONGEST_LINK = 4096;
    private static final int LONGEST_PADDING = 1 << 24;
    private static final int UNIX_TYPE_SHIFT = 28;
    private static final int UNIX_LINK = 0xA;

    /** Hears of each entry in turn. */
    interface Visitor {
        void folder(String name) throws IOException;

        void file(String name, long statedSize, InputStream content) throws IOException;

        /** A symbolic link's target starts from the link's own folder, a hard link's from the top. */
        void link(String name, String target, boolean symbolic) throws IOException;

        void special(String name) throws IOException;

        /** A file that is packed by a method which cannot be undone here. */
        void unreadable(String name, String method) throws IOException;
    }

    private PackReader() {}

    static void read(Path pack, PackKind kind, Visitor visitor) throws IOException {
        switch (kind) {
            case ZIP -> readZip(pack, visitor);
            case SEVEN_ZIP -> readSevenZip(pack, visitor);
            case RAR, ZSTANDARD, BZIP2 -> throw new IOException("it is " + cannotUndo(kind.name()));
            case TAR, TAR_GZIP, TAR_XZ -> {
                try (InputStream file = new BufferedInputStream(Files.newInputStream(pack));
                        InputStream in = new BufferedInputStream(decompressed(file, kind))) {
                    readTar(in, visitor);
                }
            }
        }
    }

    static String cannotUndo(String method) {
        return "packed with " + method
                + ", which Lapwing cannot undo; unpack it with another program, and name the folder";
    }

    private static void readZip(Path pack, Visitor visitor) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(pack).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                String name = nameOf(entry);
                // The library claims Zstandard, but needs native code for it.
                ZipMethod method = ZipMethod.getMethodByCode(entry.getMethod());
                if (!zip.canReadEntryData(entry) || method == ZipMethod.ZSTD || method == ZipMethod.ZSTD_DEPRECATED) {
                    boolean locked = entry.getGeneralPurposeBit().usesEncryption();
                    visitor.unreadable(
                            name, locked ? PASSWORD : method == null ? "method " + entry.getMethod() : method.name());
                    continue;
                }
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    if (entry.isDirectory() || name.endsWith("\\")) {
                        visitor.folder(name);
                    } else if (entry.isUnixSymlink()) {
                        visitor.link(name, linkTarget(in), true);
                    } else {
                        visitor.file(name, entry.getSize(), in);
                        if (in.getChecksum().getValue() != entry.getCrc()) {
                            throw new IOException(name + " is damaged: its checksum is wrong");
                        }
                    }
                }
            }
        }
    }

    /** Many programs write UTF-8 without saying so; the rest use the format's own code page. */
    private static String nameOf(ZipArchiveEntry entry) {
        if (entry.getNameSource() != ZipArchiveEntry.NameSource.NAME) {
            return entry.getName();
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(entry.getRawName()))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(entry.getRawName(), Charset.forName("IBM437"));
        }
    }

    private static void readSevenZip(Path pack, Visitor visitor) throws IOException {
        try (SevenZFile archive = SevenZFile.builder()
                .setPath(pack)
                .setMaxMemoryLimitKiB(memoryLimitKiB())
                .setUseDefaultNameForUnnamedEntries(true)
                .get()) {
            String method = "";
            for (SevenZArchiveEntry entry : archive.getEntries()) {
                try {
                    archive.getNextEntry();
                    visit(archive, entry, visitor);
                } catch (IOException e) {
                    method = missingMethod(e);
                    visitor.unreadable(entry.getName(), method);
                } catch (NullPointerException e) {
                    // This is how the library fails on the further files of a solid block that it could not open.
                    if (method.isEmpty() || entry.getContentMethods() != null) {
                        throw e;
                    }
                    visitor.unreadable(entry.getName(), method);
                }
            }
        } catch (PasswordRequiredException e) {
            throw new IOException("it is " + cannotUndo(PASSWORD), e);
        }
    }

    private static void visit(SevenZFile archive, SevenZArchiveEntry entry, Visitor visitor) throws IOException {
        if (entry.isDirectory()) {
            visitor.folder(entry.getName());
        } else if (entry.getWindowsAttributes() >>> UNIX_TYPE_SHIFT == UNIX_LINK) {
            visitor.link(entry.getName(), linkTarget(archive.getInputStream(entry)), true);
        } else {
            visitor.file(entry.getName(), entry.getSize(), archive.getInputStream(entry));
        }
    }

    /** Names the method that the library lacks, which only its message tells, or else throws the failure on. */
    private static String missingMethod(IOException failure) throws IOException {
        String message = String.valueOf(failure.getMessage());
        if (message.startsWith("Multi input/output stream coders")) {
            return "BCJ2";
        }
        if (message.startsWith("Unsupported compression method")) {
            return message.contains("[3, 4, 1]") ? "PPMd" : "a rare method";
        }
        throw failure;
    }

    private static InputStream decompressed(InputStream file, PackKind kind) throws IOException {
        return switch (kind) {
            case TAR_GZIP ->
                GzipCompressorInputStream.builder()
                        .setInputStream(file)
                        .setDecompressConcatenated(true)
                        .get();
            case TAR_XZ -> new XZInputStream(file, memoryLimitKiB());
            default -> file;
        };
    }

    private static void readTar(InputStream in, Visitor visitor) throws IOException {
        in.mark(PackKind.HEAD_BYTES);
        if (!PackKind.TAR.matches(in.readNBytes(PackKind.HEAD_BYTES))) {
            throw new IOException("it is compressed, but is no tar archive");
        }
        in.reset();
        // A tar file does not say how its names are spelled, and Latin-1 keeps every byte.
        TarArchiveInputStream tar = new TarArchiveInputStream(in, StandardCharsets.ISO_8859_1.name());
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            String name = FileNames.readable(entry.getName());
            if (!entry.isCheckSumOK()) {
                throw new IOException("the checksum of an entry's header is wrong");
            } else if (entry.isDirectory()) {
                visitor.folder(name);
            } else if (entry.isSymbolicLink() || entry.isLink()) {
                visitor.link(name, FileNames.readable(entry.getLinkName()), entry.isSymbolicLink());
            } else if (entry.isFIFO() || entry.isBlockDevice() || entry.isCharacterDevice()) {
                visitor.special(name);
            } else {
                visitor.file(name, entry.getRealSize(), tar);
            }
        }
        // The compression's checksum comes after the archive's end.
        IOUtils.skip(in, LONGEST_PADDING);
    }

    private static String linkTarget(InputStream content) throws IOException {
        return new String(content.readNBytes(LONGEST_LINK), StandardCharsets.UTF_8);
    }

    private static int memoryLimitKiB() {
        return (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 / 1024);
    }
}
