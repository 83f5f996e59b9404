package dev.lapwing.io.tags;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Tags that taggers append to a file with no regard for its format. */
public final class TrailingTags {
    /** How far to look ahead to recognise any of them. */
    public static final int LOOK_AHEAD = Id3v1.BYTES + 1;

    public static final String CUT_SHORT = "is cut short; the audio before the cut was read";
    public static final String SECOND_AUDIO = "holds a second piece of audio, which was left out";
    public static final String STRAY_BYTES =
            "has bytes after the stated end of its audio that are no chunk or tag; they were left out";

    private TrailingTags() {}

    /** Tells whether a tag starts at {@code index} of bytes that reach {@link #LOOK_AHEAD} further, or the end. */
    public static boolean startAt(ByteBuffer bytes, int index) {
        return Id3Reader.sizeAt(bytes, index) > 0 || isId3v1(bytes, index) || Fields.matches(bytes, index, "APETAGEX");
    }

    /** Consumes the ID3 tags that come next. */
    public static void read(ByteSource source, MetadataCollector out) throws IOException {
        boolean more = true;
        while (more) {
            more = Id3Reader.readIfNext(source, out);
        }
        ByteBuffer ahead = source.peek(LOOK_AHEAD);
        if (isId3v1(ahead, 0)) {
            Id3v1.read(source.take(Id3v1.BYTES), out);
        } else if (Fields.matches(ahead, 0, "APETAGEX")) {
            out.warn("ends with an APE tag, which was left out");
            source.discard(Long.MAX_VALUE);
        }
    }

    /** Consumes the zeros that come next, with which some taggers pad a tag beyond its stated size. */
    public static void skipPadding(ByteSource source) throws IOException {
        for (int zeros = 1; zeros > 0; source.discard(zeros)) {
            zeros = Fields.firstNonZero(source.peek(LOOK_AHEAD));
        }
    }

    /** Reads the tags after the end of a stream, and reports whatever else follows. */
    public static void readToEnd(ByteSource source, MetadataCollector out) throws IOException {
        skipPadding(source);
        read(source, out);
        skipPadding(source);
        ByteBuffer ahead = source.peek(Integer.BYTES);
        if (Fields.matches(ahead, 0, "fLaC") || Fields.matches(ahead, 0, "OggS")) {
            out.warn(SECOND_AUDIO);
        } else if (ahead.limit() == Integer.BYTES) {
            out.warn(STRAY_BYTES);
        }
    }

    private static boolean isId3v1(ByteBuffer bytes, int index) {
        return bytes.limit() - index == Id3v1.BYTES && Fields.matches(bytes, index, "TAG");
    }
}
