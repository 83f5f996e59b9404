package dev.lapwing.io.privacy;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.ImageTypes;
import dev.lapwing.model.Bytes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes out of an image what cameras and editors write into it: positions, serial numbers and paths. No pixel changes. */
final class CameraData {
    /** XMP, or the entry of an EXIF directory that points to a position, in either byte order. */
    private static final Pattern TRACES =
            Pattern.compile("<x:xmpmeta|<\\?xpacket|\\x25\\x88[\\x04\\x0D]\0\1\0\0\0|\\x88\\x25\0[\\x04\\x0D]\0\0\0\1");

    /** The EXIF entry that turns a photograph upright, in either byte order. */
    private static final Pattern TURN =
            Pattern.compile("\\x12\1\3\0\1\0\0\0([\2-\10])\0|\1\\x12\0\3\0\0\0\1\0([\2-\10])");

    private static final int END_OF_IMAGE = 0xD9;
    private static final int START_OF_SCAN = 0xDA;
    private static final int APP1 = 0xE1;
    private static final int APP15 = 0xEF;
    private static final int COMMENT = 0xFE;

    /** The application segments that say how to show the colours. */
    private static final Pattern JPEG_COLOURS = Pattern.compile("ICC_PROFILE|Adobe");

    private static final Set<String> PNG_NOTES = Set.of("eXIf", "zTXt", "iTXt", "caBX");
    private static final int WEBP_NOTE_FLAGS = 0x0C;

    private CameraData() {}

    /** Returns the image without such data, or nothing if it has some that cannot be taken out. */
    static Optional<Bytes> strip(Bytes image) {
        ByteBuffer in = image.asBuffer();
        Optional<String> type = ImageTypes.of(in);
        Bytes stripped;
        try {
            stripped = switch (type.orElse("")) {
                case "image/jpeg" -> jpeg(in);
                case "image/png" -> png(in);
                case "image/webp" -> webp(in);
                default -> image;
            };
        } catch (BufferUnderflowException malformed) {
            stripped = image;
        }
        String text = Fields.latin1(stripped.asBuffer());
        // ID3 allows a link in place of the image.
        boolean link = type.isEmpty() && PrivateText.isIn(text.substring(0, Math.min(text.length(), 256)));
        return link || TRACES.matcher(text).find() ? Optional.empty() : Optional.of(stripped);
    }

    /** Also drops what follows the image, where phones put more images and a film. */
    private static Bytes jpeg(ByteBuffer in) {
        ByteBuffer out = ByteBuffer.allocate(in.remaining()).put(Fields.take(in, Short.BYTES));
        while (in.hasRemaining()) {
            int start = in.position();
            int marker = takeMarker(in);
            if (marker == END_OF_IMAGE) {
                out.put(in.slice(start, in.position() - start));
                break;
            }
            String body = Fields.latin1(takeWhole(in, Fields.takeUnsignedShort(in) - Short.BYTES));
            if (marker == START_OF_SCAN) {
                skipScan(in);
            }
            boolean note = marker >= APP1
                    && marker <= APP15
                    && !JPEG_COLOURS.matcher(body).lookingAt();
            if (!note && !(marker == COMMENT && PrivateText.isIn(body))) {
                out.put(in.slice(start, in.position() - start));
            } else if (body.startsWith("Exif")) {
                putTurn(body, out);
            }
        }
        return Fields.toValue(out.flip());
    }

    private static int takeMarker(ByteBuffer in) {
        if (in.get() != -1) {
            throw new BufferUnderflowException();
        }
        int marker = 0xFF;
        while (marker == 0xFF) {
            marker = in.get() & 0xFF;
        }
        return marker;
    }

    /** In a scan, 0xFF is followed only by a zero or a restart code. */
    private static void skipScan(ByteBuffer in) {
        while (in.hasRemaining()) {
            int next = in.remaining() < Short.BYTES ? 0 : in.getShort(in.position()) & 0xFFFF;
            if (next > 0xFF00 && (next & 0xF8) != 0xD0) {
                return;
            }
            in.get();
        }
    }

    /** Writes an EXIF segment that holds the orientation alone. */
    private static void putTurn(String exif, ByteBuffer out) {
        Matcher turn = TURN.matcher(exif);
        String before = "\u00FF\u00E1\0\"Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0";
        if (turn.find() && exif.length() >= before.length() + 3) {
            String segment = before + turn.group(turn.start(1) < 0 ? 2 : 1) + "\0".repeat(6);
            segment.chars().forEach(letter -> out.put((byte) letter));
        }
    }

    private static Bytes png(ByteBuffer in) {
        ByteBuffer out = ByteBuffer.allocate(in.remaining()).put(Fields.take(in, Long.BYTES));
        for (String id = ""; in.hasRemaining() && !id.equals("IEND"); ) {
            int start = in.position();
            long size = Fields.takeUnsignedInt(in);
            id = Fields.takeCode(in);
            ByteBuffer body = takeWhole(in, size + Integer.BYTES);
            String text = id.equals("tEXt") ? Fields.latin1(body) : "";
            // ImageMagick keeps EXIF as a raw profile, and repeats each entry as text.
            boolean note = text.startsWith("Raw profile")
                    || PrivateText.isKey(text.split("\0", 2)[0].toLowerCase(Locale.ROOT), Set.of())
                    || PrivateText.isIn(text);
            if (!note && !PNG_NOTES.contains(id)) {
                out.put(in.slice(start, in.position() - start));
            }
        }
        return Fields.toValue(out.flip());
    }

    private static Bytes webp(ByteBuffer in) {
        ByteBuffer out = ByteBuffer.allocate(in.remaining()).order(ByteOrder.LITTLE_ENDIAN);
        out.put(Fields.take(in.order(ByteOrder.LITTLE_ENDIAN), "RIFFsizeWEBP".length()));
        while (in.hasRemaining()) {
            int start = in.position();
            String id = Fields.takeCode(in);
            long size = Fields.takeUnsignedInt(in);
            takeWhole(in, size + size % 2);
            int at = out.position();
            if (!id.equals("EXIF") && !id.equals("XMP ")) {
                out.put(in.slice(start, in.position() - start));
            }
            if (id.equals("VP8X") && size > 0) {
                out.put(at + 8, (byte) (out.get(at + 8) & ~WEBP_NOTE_FLAGS));
            }
        }
        return Fields.toValue(out.putInt(4, out.position() - 8).flip());
    }

    private static ByteBuffer takeWhole(ByteBuffer in, long size) {
        if (size < 0 || size > in.remaining()) {
            throw new BufferUnderflowException();
        }
        return Fields.take(in, size);
    }
}
