package dev.lapwing.cli.pack;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.cli.common.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;

/** Writes a sample pack as a zip. */
public final class ZipWriter {
    /**
     * A file or a folder to pack.
     *
     * @param name its path in the zip
     * @param content the file, or null for a folder
     * @param origin the file whose time it takes
     */
    public record Entry(Path name, @Nullable Path content, Path origin) {}

    private ZipWriter() {}

    /** Writes the entries in order of name, and leaves the channel open. */
    public static void write(List<Entry> entries, SeekableByteChannel out) throws IOException {
        ZipArchiveOutputStream zip = new ZipArchiveOutputStream(out);
        for (Entry entry :
                entries.stream().sorted(Comparator.comparing(Entry::name)).toList()) {
            Path content = entry.content();
            String name = FilenameUtils.separatorsToUnix(FileNames.readable(entry.name()));
            ZipArchiveEntry header = new ZipArchiveEntry(content == null ? name + "/" : name);
            header.setTime(Files.getLastModifiedTime(entry.origin()).toMillis());
            header.setSize(content == null ? 0 : Files.size(content));
            // Stored as it is, a .lpw can be read and sought in without unpacking.
            header.setMethod(
                    content == null || name.endsWith(".lpw") ? ZipArchiveEntry.STORED : ZipArchiveEntry.DEFLATED);
            zip.putArchiveEntry(header);
            if (content != null) {
                try (InputStream in = Failure.about(content, () -> Files.newInputStream(content))) {
                    in.transferTo(zip);
                }
            }
            zip.closeArchiveEntry();
        }
        zip.finish();
    }
}
