package dev.lapwing.io.privacy;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.ImageTypes;
import dev.lapwing.model.Bytes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes out of an image what cameras and editors write into it: positions, serial numbers and paths. No pixel changes. */
public final class CameraData {
    /** XMP, or an EXIF entry for a position, the camera's owner or a serial number, in either byte order. */
    private static final Pattern TRACES =
            Pattern.compile("<x:xmpmeta|<\\?xpacket|\\x25\\x88[\\x04\\x0D]\0\1\0\0\0|\\x88\\x25\0[\\x04\\x0D]\0\0\0\1"
                    + "|[015]\\xA4\2\0[\\x02-\\xFF]\0\0\0|\\xA4[015]\0\2\0\0\0[\\x02-\\xFF]");

    /** The EXIF entry that turns a photograph upright, in either byte order. */
    private static final Pattern TURN =
            Pattern.compile("\\x12\1\3\0\1\0\0\0([\2-\10])\0|\1\\x12\0\3\0\0\0\1\0([\2-\10])");

    private static final String BEFORE_TURN = "\u00FF\u00E1\0\"Exif\0\0MM\0*\0\0\0\10\0\1\1\22\0\3\0\0\0\1\0";

    private static final int END_OF_IMAGE = 0xD9;
    private static final int START_OF_SCAN = 0xDA;
    private static final int APP1 = 0xE1;
    private static final int APP15 = 0xEF;
    private static final int COMMENT = 0xFE;

    /** The application segments that say how to show the colours. */
    private static final Pattern JPEG_COLOURS = Pattern.compile("ICC_PROFILE|Adobe");

    private static final Set<String> PNG_NOTES = Set.of("eXIf", "zTXt", "iTXt", "caBX");
    private static final int WEBP_NOTE_FLAGS = 0x0C;
    private static final int WEBP_FLAGS_AT = 20;
    private static final int WINDOW = 4096;
    private static final int LONGEST_TRACE = 16;

    private final Bytes image;
    private final ByteBuffer in;

    /** The image may be a quarter of the heap, so it is copied only if it changes. */
    private final List<ByteBuffer> kept = new ArrayList<>();

    private int keptUpTo;

    private CameraData(Bytes image) {
        this.image = image;
        this.in = image.asBuffer();
    }

    /** Returns the image without such data, or nothing if it has some that cannot be taken out. */
    public static Optional<Bytes> strip(Bytes image) {
        Optional<String> type = ImageTypes.of(image.asBuffer());
        Bytes stripped;
        try {
            stripped = switch (type.orElse("")) {
                case "image/jpeg" -> new CameraData(image).jpeg();
                case "image/png" -> new CameraData(image).png();
                case "image/webp" -> new CameraData(image).webp();
                default -> image;
            };
        } catch (BufferUnderflowException malformed) {
            stripped = image;
        }
        // ID3 allows a link in place of the image.
        boolean link = type.isEmpty() && PrivateText.isIn(Fields.latin1(Fields.take(image.asBuffer(), WINDOW)));
        return link || hasTraces(stripped.asBuffer()) ? Optional.empty() : Optional.of(stripped);
    }

    private static boolean hasTraces(ByteBuffer bytes) {
        for (int at = 0; at < bytes.limit(); at += WINDOW - LONGEST_TRACE) {
            if (TRACES.matcher(Fields.latin1(Fields.take(bytes.position(at), WINDOW)))
                    .find()) {
                return true;
            }
        }
        return false;
    }

    private Bytes jpeg() {
        takeWhole(Short.BYTES);
        while (in.hasRemaining()) {
            int start = in.position();
            int marker = takeMarker();
            if (marker == END_OF_IMAGE) {
                break;
            }
            String body = Fields.latin1(takeWhole(Fields.takeUnsignedShort(in) - Short.BYTES));
            boolean note = marker >= APP1
                    && marker <= APP15
                    && !JPEG_COLOURS.matcher(body).lookingAt();
            if (marker == START_OF_SCAN) {
                skipScan();
            } else if (note || (marker == COMMENT && PrivateText.isIn(body))) {
                replace(start, body.startsWith("Exif") ? turnIn(body) : "");
            }
        }
        return joined(bytes -> {});
    }

    private int takeMarker() {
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
    private void skipScan() {
        while (in.hasRemaining()) {
            int next = in.remaining() < Short.BYTES ? 0 : in.getShort(in.position()) & 0xFFFF;
            if (next > 0xFF00 && (next & 0xF8) != 0xD0) {
                return;
            }
            in.get();
        }
    }

    /** Returns an EXIF segment that holds the orientation alone, or nothing if the image is upright. */
    private static String turnIn(String exif) {
        Matcher turn = TURN.matcher(exif);
        return turn.find() ? BEFORE_TURN + turn.group(turn.start(1) < 0 ? 2 : 1) + "\0".repeat(6) : "";
    }

    private Bytes png() {
        takeWhole(Long.BYTES);
        for (String id = ""; in.hasRemaining() && !id.equals("IEND"); ) {
            int start = in.position();
            long size = Fields.takeUnsignedInt(in);
            id = Fields.takeCode(in);
            ByteBuffer body = takeWhole(size + Integer.BYTES);
            if (PNG_NOTES.contains(id) || (id.equals("tEXt") && isPrivate(Fields.latin1(body)))) {
                replace(start, "");
            }
        }
        return joined(bytes -> {});
    }

    /** ImageMagick keeps EXIF as a raw profile, and repeats each entry as text. */
    private static boolean isPrivate(String pngText) {
        String key = pngText.split("\0", 2)[0].toLowerCase(Locale.ROOT);
        return key.startsWith("raw profile") || PrivateText.isKey(key, Set.of()) || PrivateText.isIn(pngText);
    }

    private Bytes webp() {
        in.order(ByteOrder.LITTLE_ENDIAN);
        takeWhole("RIFFsizeWEBP".length());
        while (in.hasRemaining()) {
            int start = in.position();
            String id = Fields.takeCode(in);
            long size = Fields.takeUnsignedInt(in);
            takeWhole(size + size % 2);
            if (id.equals("EXIF") || id.equals("XMP ")) {
                replace(start, "");
            }
        }
        return joined(bytes -> {
            bytes.order(ByteOrder.LITTLE_ENDIAN).putInt(4, bytes.limit() - 8);
            if (Fields.matches(bytes, 12, "VP8X") && bytes.limit() > WEBP_FLAGS_AT) {
                bytes.put(WEBP_FLAGS_AT, (byte) (bytes.get(WEBP_FLAGS_AT) & ~WEBP_NOTE_FLAGS));
            }
        });
    }

    /** Puts other bytes in place of those that have been read since {@code start}. */
    private void replace(int start, String latin1) {
        if (start > keptUpTo) {
            kept.add(in.slice(keptUpTo, start - keptUpTo));
        }
        if (!latin1.isEmpty()) {
            kept.add(StandardCharsets.ISO_8859_1.encode(latin1));
        }
        keptUpTo = in.position();
    }

    /** Leaves out what has not been read: after an image's end, phones put more images and a film. */
    private Bytes joined(Consumer<ByteBuffer> mend) {
        if (kept.isEmpty() && !in.hasRemaining()) {
            return image;
        }
        replace(in.position(), "");
        ByteBuffer all = ByteBuffer.allocate(
                kept.stream().mapToInt(ByteBuffer::remaining).sum());
        kept.forEach(all::put);
        mend.accept(all.flip());
        return Fields.toValue(all);
    }

    private ByteBuffer takeWhole(long size) {
        if (size < 0 || size > in.remaining()) {
            throw new BufferUnderflowException();
        }
        return Fields.take(in, size);
    }
}
