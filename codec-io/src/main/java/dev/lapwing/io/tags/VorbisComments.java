package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.MetadataCollector.Origin;
import dev.lapwing.model.Picture;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Locale;
import java.util.OptionalInt;

/** The tags and pictures of FLAC, Vorbis and Opus (RFC 9639, 8.6 and 8.8). */
public final class VorbisComments {
    private VorbisComments() {}

    /** Reads a block of comments, and returns the channel mask if one of them gives it. */
    public static OptionalInt read(ByteBuffer block, MetadataCollector out) {
        OptionalInt mask = OptionalInt.empty();
        try {
            Fields.takeCounted(block.order(ByteOrder.LITTLE_ENDIAN)); // The name of the library that wrote the file.
            for (long count = Fields.takeUnsignedInt(block); count > 0; count--) {
                String[] comment = out.text().take(Fields.takeCounted(block)).split("=", 2);
                if (comment.length < 2) {
                    out.addTag(Origin.VORBIS, "comment", comment[0]);
                } else if (comment[0].equalsIgnoreCase("WAVEFORMATEXTENSIBLE_CHANNEL_MASK")
                        && comment[1].matches("0[xX]\\p{XDigit}{1,8}")) {
                    mask = OptionalInt.of(Integer.parseUnsignedInt(comment[1].substring(2), 16));
                } else {
                    add(comment[0], comment[1], out);
                }
            }
        } catch (BufferUnderflowException e) {
            if (block.limit() >= MetadataCollector.LARGEST_BLOCK) {
                out.leaveOut("tags");
            } else {
                out.warn("has a block of tags that is cut short");
            }
        }
        return mask;
    }

    public static void readPicture(ByteBuffer block, MetadataCollector out) {
        long type = Fields.takeUnsignedInt(block);
        String mimeType = out.text().take(Fields.takeCounted(block));
        String description = out.text().take(Fields.takeCounted(block));
        Fields.take(block, 4L * Integer.BYTES); // Width, height, depth and colours, which the image repeats.
        out.addPicture(type > 0xFF ? 0 : (int) type, mimeType, description, Fields.takeCounted(block));
    }

    private static void add(String key, String value, MetadataCollector out) {
        try {
            switch (key.toLowerCase(Locale.ROOT)) {
                case "metadata_block_picture" -> readPicture(fromBase64(value), out);
                case "coverart" -> readBareImage(key, value, out);
                case "coverartmime" -> {} // The image tells its own type.
                default -> out.addTag(Origin.VORBIS, key, value);
            }
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            out.warn("has a picture that cannot be read, which was left out");
        }
    }

    /** Older taggers stored the image alone, and some put a file's name here. */
    private static void readBareImage(String key, String value, MetadataCollector out) {
        ByteBuffer image = value.matches("[A-Za-z0-9+/=\\s]{24,}") ? fromBase64(value) : ByteBuffer.allocate(0);
        ImageTypes.of(image)
                .ifPresentOrElse(
                        type -> out.addPicture(Picture.FRONT_COVER, type, "", image),
                        () -> out.addTag(Origin.VORBIS, key, value));
    }

    private static ByteBuffer fromBase64(String text) {
        return ByteBuffer.wrap(Base64.getMimeDecoder().decode(text));
    }
}
