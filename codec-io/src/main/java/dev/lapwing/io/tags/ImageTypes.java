package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.Fields;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/** Tells an image's media type from its first bytes. */
public final class ImageTypes {
    private record Signature(int offset, String bytes, String mimeType) {}

    private static final List<Signature> SIGNATURES = List.of(
            new Signature(0, "\u00FF\u00D8\u00FF", "image/jpeg"),
            new Signature(0, "\u0089PNG", "image/png"),
            new Signature(0, "GIF8", "image/gif"),
            new Signature(8, "WEBP", "image/webp"),
            new Signature(4, "ftypavi", "image/avif"),
            new Signature(0, "BM", "image/bmp"),
            new Signature(0, "II*\0", "image/tiff"),
            new Signature(0, "MM\0*", "image/tiff"));

    private ImageTypes() {}

    public static Optional<String> of(ByteBuffer image) {
        return SIGNATURES.stream()
                .filter(signature -> Fields.matches(image, image.position() + signature.offset(), signature.bytes()))
                .map(Signature::mimeType)
                .findFirst();
    }
}
