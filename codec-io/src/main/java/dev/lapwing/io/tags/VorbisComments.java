package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.MetadataCollector.Origin;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Picture;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.Locale;
import java.util.OptionalInt;

/** The tags and pictures of FLAC, Vorbis and Opus (RFC 9639, 8.6 and 8.8). */
public final class VorbisComments {
    private static final String PICTURE = "METADATA_BLOCK_PICTURE=";
    private static final String BARE_IMAGE = "COVERART=";

    /** The largest picture as Base64 in lines, with its caption. */
    private static final int LONGEST_PICTURE = Limits.MAX_CHUNK_BYTES / 5 * 7;

    private VorbisComments() {}

    /**
     * Reads a block of {@code size} bytes, or up to the end of the source, and returns the channel mask if a comment gives
     * it. One comment is in memory at a time, so that a huge one costs nothing but itself.
     */
    public static OptionalInt read(ByteSource source, long size, MetadataCollector out) throws IOException {
        long end = source.position() + Math.min(size, source.remaining());
        OptionalInt mask = OptionalInt.empty();
        try {
            source.discard(takeLength(source, end)); // The name of the library that wrote the file.
            for (long count = takeNumber(source, end); count > 0; count--) {
                String[] comment =
                        takeComment(source, takeLength(source, end), out).split("=", 2);
                if (comment.length < 2) {
                    out.addTag(Origin.VORBIS, "comment", comment[0]);
                } else if (comment[0].equalsIgnoreCase("WAVEFORMATEXTENSIBLE_CHANNEL_MASK")
                        && comment[1].matches("0[xX]\\p{XDigit}{1,8}")) {
                    mask = OptionalInt.of(Integer.parseUnsignedInt(comment[1].substring(2), 16));
                } else if (!comment[0].equalsIgnoreCase("COVERARTMIME")) { // The image tells its own type.
                    out.addTag(Origin.VORBIS, comment[0], comment[1]);
                }
            }
        } catch (BufferUnderflowException e) {
            out.warn("has a block of tags that is cut short");
        }
        source.discard(end - source.position());
        return mask;
    }

    public static void readPicture(ByteBuffer block, MetadataCollector out) {
        long type = Fields.takeUnsignedInt(block);
        String mimeType = out.text().take(Fields.takeCounted(block));
        String description = out.text().take(Fields.takeCounted(block));
        Fields.take(block, 4L * Integer.BYTES); // Width, height, depth and colours, which the image repeats.
        out.addPicture(type > 0xFF ? 0 : (int) type, mimeType, description, Fields.takeCounted(block));
    }

    /** Returns the comment, or nothing if it was a picture or too long. */
    private static String takeComment(ByteSource source, long length, MetadataCollector out) throws IOException {
        String key = imageKey(Fields.latin1(source.peek((int) Math.min(length, Long.SIZE))));
        if (length > (key.isEmpty() ? 4L * Limits.MAX_TEXT_BYTES : LONGEST_PICTURE)) {
            source.discard(length);
            out.leaveOut(key.isEmpty() ? "tags" : "pictures");
            return "";
        }
        if (key.isEmpty()) {
            return out.text().take(takeWhole(source, length));
        }
        try {
            ByteBuffer bytes =
                    Base64.getMimeDecoder().decode(takeWhole(source, length).position(key.length()));
            if (key.equals(PICTURE)) {
                readPicture(bytes, out);
            } else {
                out.addPicture(Picture.FRONT_COVER, ImageTypes.of(bytes).orElse(""), "", bytes);
            }
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            out.warn("has a picture that cannot be read, which was left out");
        }
        return "";
    }

    /** Older taggers stored the image alone, and some put a file's name under the same key. */
    private static String imageKey(String start) {
        String upper = start.toUpperCase(Locale.ROOT);
        if (upper.startsWith(BARE_IMAGE) && start.substring(BARE_IMAGE.length()).matches("(?s)[A-Za-z0-9+/]{24}.*")) {
            byte[] image = Base64.getDecoder().decode(start.substring(BARE_IMAGE.length(), BARE_IMAGE.length() + 24));
            return ImageTypes.of(ByteBuffer.wrap(image)).isPresent() ? BARE_IMAGE : "";
        }
        return upper.startsWith(PICTURE) ? PICTURE : "";
    }

    private static long takeLength(ByteSource source, long end) throws IOException {
        long length = takeNumber(source, end);
        if (length > end - source.position()) {
            throw new BufferUnderflowException();
        }
        return length;
    }

    private static long takeNumber(ByteSource source, long end) throws IOException {
        int count = (int) Math.min(Integer.BYTES, end - source.position());
        return Fields.takeUnsignedInt(source.take(count).order(ByteOrder.LITTLE_ENDIAN));
    }

    private static ByteBuffer takeWhole(ByteSource source, long length) throws IOException {
        ByteBuffer bytes = source.take((int) length);
        if (bytes.limit() < length) {
            throw new BufferUnderflowException();
        }
        return bytes;
    }
}
