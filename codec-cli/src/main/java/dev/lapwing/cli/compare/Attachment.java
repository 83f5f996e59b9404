package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Bytes for the page, deflated. They wait in a temporary file until it is known that all of them fit. */
final class Attachment implements AutoCloseable {
    /** A multiple of 3, so that only the last chunk's Base64 is padded. */
    private static final int CHUNK = 3 << 14;

    private final Path file;
    private final Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    private final OutputStream out;

    Attachment(Scratch scratch) {
        file = Failure.about("the temporary folder", scratch::newPath);
        out = Failure.about(file, () -> new DeflaterOutputStream(Files.newOutputStream(file), deflater, CHUNK));
    }

    static Attachment of(byte[] bytes, Scratch scratch) {
        try (Attachment attachment = new Attachment(scratch)) {
            attachment.write(bytes);
            return attachment;
        }
    }

    void write(byte[] bytes) {
        try {
            out.write(bytes);
        } catch (IOException e) {
            throw Failure.of(file, e);
        }
    }

    @Override
    public void close() {
        try {
            out.close();
        } catch (IOException e) {
            throw Failure.of(file, e);
        } finally {
            deflater.end();
        }
    }

    long base64Length() {
        return (Failure.about(file, () -> Files.size(file)) + 2) / 3 * 4;
    }

    void writeBase64(OutputStream page) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
                page.write(Base64.getEncoder().encode(chunk));
            }
        }
    }
}
