package dev.lapwing.io;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.io.privacy.CameraData;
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
     * Reads an image as a front cover, without the EXIF and XMP that may say where it was taken.
     *
     * @param image a JPEG, PNG, GIF, WebP, AVIF, BMP or TIFF file, told apart by content
     * @return the picture, with no description
     * @throws IOException if the file cannot be read, is no such image, cannot be rid of that data, or is over the limit for a chunk
     */
    public static Picture read(Path image) throws IOException {
        checkSize(Files.size(image));
        try (InputStream in = Files.newInputStream(image)) {
            byte[] bytes = in.readNBytes(Limits.MAX_CHUNK_BYTES + 1);
            checkSize(bytes.length); // A pipe states no size.
            String mimeType = ImageTypes.of(ByteBuffer.wrap(bytes))
                    .orElseThrow(() -> new IOException("is not a JPEG, PNG, GIF, WebP, AVIF, BMP or TIFF image"));
            Bytes pixels = CameraData.strip(Bytes.of(bytes))
                    .orElseThrow(() -> new IOException(
                            "holds a position or XMP that cannot be taken out; save it as JPEG or PNG"));
            return new Picture(Picture.FRONT_COVER, mimeType, "", pixels);
        }
    }

    private static void checkSize(long bytes) throws LimitExceededException {
        if (bytes > Limits.MAX_CHUNK_BYTES) {
            throw new LimitExceededException("size of a picture in bytes", bytes, Limits.MAX_CHUNK_BYTES);
        }
    }
}
