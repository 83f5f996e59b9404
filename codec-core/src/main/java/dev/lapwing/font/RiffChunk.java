package dev.lapwing.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lapwing.error.LimitExceededException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A piece of a RIFF file. The body of a LIST is its type, and then more chunks. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record RiffChunk(String id, byte[] body) {
    public static final int ID_BYTES = 4;
    public static final int HEAD_BYTES = 8;

    /** The most chunks side by side. */
    public static final int MOST = 1024;

    /** Returns a view of bytes for reading and writing RIFF's numbers. */
    public static ByteBuffer fields(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the text in some bytes, which a zero may end. */
    public static String text(byte[] bytes, int from, int most) {
        int length = 0;
        while (length < most && from + length < bytes.length && bytes[from + length] != 0) {
            length++;
        }
        return new String(bytes, from, length, ISO_8859_1);
    }

    public static RiffChunk list(String type, List<RiffChunk> chunks) {
        return new RiffChunk("LIST", join(type.getBytes(ISO_8859_1), chunks));
    }

    /** Reads the chunks from an index to the end. */
    public static List<RiffChunk> split(byte[] bytes, int from) throws IOException {
        List<RiffChunk> chunks = new ArrayList<>();
        for (int at = from; at < bytes.length; ) {
            int room = bytes.length - at - HEAD_BYTES;
            int size = room < 0 ? -1 : fields(bytes).getInt(at + ID_BYTES);
            if (size < 0 || size > room) {
                throw new MalformedFontException("a chunk runs past the end of its list");
            }
            String id = new String(bytes, at, ID_BYTES, ISO_8859_1);
            at += HEAD_BYTES + size;
            chunks.add(new RiffChunk(id, Arrays.copyOfRange(bytes, at - size, at)));
            checkCount(chunks.size());
            // Some editors leave out the byte that pads an odd size.
            at += size % 2 == 1 && at < bytes.length && bytes[at] == 0 ? 1 : 0;
        }
        return chunks;
    }

    public static void checkCount(int chunks) throws LimitExceededException {
        if (chunks > MOST) {
            throw new LimitExceededException("the font has more than " + MOST + " chunks in one list");
        }
    }

    /** Writes chunks after a prefix. An odd body grows by a zero, since FluidSynth takes only even sizes. */
    static byte[] join(byte[] prefix, List<RiffChunk> chunks) {
        int size = prefix.length;
        for (RiffChunk chunk : chunks) {
            size += HEAD_BYTES + chunk.body.length + chunk.body.length % 2;
        }
        byte[] bytes = new byte[size];
        ByteBuffer out = fields(bytes).put(prefix);
        for (RiffChunk chunk : chunks) {
            int padding = chunk.body.length % 2;
            out.put(head(chunk.id, chunk.body.length + padding)).put(chunk.body).put(new byte[padding]);
        }
        return bytes;
    }

    static byte[] head(String id, long size) {
        byte[] head = Arrays.copyOf(id.getBytes(ISO_8859_1), HEAD_BYTES);
        fields(head).putInt(ID_BYTES, (int) size);
        return head;
    }

    boolean isList(String type) {
        return id.equals("LIST") && text(body, 0, ID_BYTES).equals(type);
    }
}
