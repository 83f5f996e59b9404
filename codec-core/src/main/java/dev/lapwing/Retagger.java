package dev.lapwing;

import dev.lapwing.container.ByteSource;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.ContainerWriter;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Gives a file other metadata without touching its audio. */
final class Retagger {
    private Retagger() {}

    /** Writes the retagged file to a stream. */
    static void copy(Path file, OutputStream out, Metadata metadata) throws IOException {
        ContainerWriter.check(metadata, Metadata.EMPTY);
        try (ByteSource source = ByteSource.of(file)) {
            new ContainerReader(source).copyWith(metadata, out);
        }
    }

    /** Writes the retagged file beside the old one and then renames it, so that a failure leaves the old one whole. */
    static void replace(Path file, Metadata metadata) throws IOException {
        Path target = file.toRealPath();
        if (!Files.isWritable(target)) {
            throw new AccessDeniedException(file.toString());
        }
        Path draft = Files.createTempFile(target.resolveSibling(""), ".lapwing", ".part");
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                copy(target, Channels.newOutputStream(channel), metadata);
                channel.force(true);
            }
            PosixFileAttributeView attributes = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (attributes != null) {
                Files.setPosixFilePermissions(draft, attributes.readAttributes().permissions());
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
