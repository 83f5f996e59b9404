package dev.lapwing.io;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.io.tags.ImageTypes;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Picture;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes pictures for tags from image files. */
public final class Pictures {
    private Pictures() {}

    /**
     * Reads an image as a front cover.
     *
     * @param image a JPEG, PNG, GIF, WebP, AVIF, BMP or TIFF file, told apart by content
     * @return the picture, with no description
     * @throws IOException if the file cannot be read, is no such image, or is over the limit for a chunk
     */
    public static Picture read(Path image) throws IOException {
        checkSize(Files.size(image));
        try (InputStream in = Files.newInputStream(image)) {
            byte[] bytes = in.readNBytes(Limits.MAX_CHUNK_BYTES + 1);
            checkSize(bytes.length); // A pipe states no size.
            String mimeType = ImageTypes.of(ByteBuffer.wrap(bytes))
                    .orElseThrow(() -> new IOException("is not a JPEG, PNG, GIF, WebP, AVIF, BMP or TIFF image"));
            return new Picture(Picture.FRONT_COVER, mimeType, "", Bytes.of(bytes));
        }
    }

    private static void checkSize(long bytes) throws LimitExceededException {
        if (bytes > Limits.MAX_CHUNK_BYTES) {
            throw new LimitExceededException("size of a picture in bytes", bytes, Limits.MAX_CHUNK_BYTES);
        }
    }
}
