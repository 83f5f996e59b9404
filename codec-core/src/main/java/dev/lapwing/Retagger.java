package dev.lapwing;

import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.ContainerWriter;
import dev.lapwing.container.FileSources;
import dev.lapwing.container.StreamSource;
import dev.lapwing.internal.AtomicFile;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Gives a file other metadata without touching its audio. */
final class Retagger {
    private Retagger() {}

    /** Writes the retagged file to a stream. */
    static void copy(Path file, OutputStream out, Metadata metadata) throws IOException {
        ContainerWriter.check(metadata, Metadata.EMPTY);
        try (StreamSource source = FileSources.of(file)) {
            new ContainerReader(source).copyWith(metadata, out);
        }
    }

    /** Writes the retagged file beside the old one and then renames it, so that a failure leaves the old one whole. */
    static void replace(Path file, Metadata metadata) throws IOException {
        try (AtomicFile out = AtomicFile.revise(file)) {
            copy(file, out.stream(), metadata);
            out.commit();
        }
    }
}
