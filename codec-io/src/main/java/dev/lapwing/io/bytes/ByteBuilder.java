package dev.lapwing.io.bytes;

import dev.lapwing.model.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Builds a header from pieces, without copying pictures. Numbers are little-endian, as in RIFF. */
public final class ByteBuilder {
    private final List<ByteBuffer> pieces = new ArrayList<>();
    private int size;

    public ByteBuilder int8(int value) {
        return number(value, 1);
    }

    public ByteBuilder int16(int value) {
        return number(value, 2);
    }

    public ByteBuilder int32(long value) {
        return number(value, 4);
    }

    public ByteBuilder int64(long value) {
        return number(value, 8);
    }

    public ByteBuilder zeros(int count) {
        return add(ByteBuffer.allocate(count));
    }

    public ByteBuilder bytes(Bytes values) {
        return add(values.asBuffer());
    }

    /** Appends text as UTF-8, with no terminator. */
    public ByteBuilder text(String text) {
        return add(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
    }

    public ByteBuilder append(ByteBuilder other) {
        pieces.addAll(other.pieces);
        size += other.size;
        return this;
    }

    /** Appends a RIFF chunk with its pad byte. */
    public ByteBuilder chunk(String id, ByteBuilder body) {
        return text(id).int32(body.size).append(body).zeros(body.size % 2);
    }

    public int size() {
        return size;
    }

    public void writeTo(OutputStream out) throws IOException {
        ByteBuffer batch = ByteBuffer.allocate(Math.min(size, ByteSource.LOOK_AHEAD));
        for (ByteBuffer piece : pieces) {
            ByteBuffer rest = piece.duplicate();
            while (rest.hasRemaining()) {
                if (!batch.hasRemaining()) {
                    out.write(batch.array());
                    batch.clear();
                }
                batch.put(Fields.take(rest, batch.remaining()));
            }
        }
        out.write(batch.array(), 0, batch.position());
    }

    private ByteBuilder number(long value, int width) {
        byte[] bytes = new byte[width];
        for (int i = 0; i < width; i++) {
            bytes[i] = (byte) (value >> (8 * i));
        }
        return add(ByteBuffer.wrap(bytes));
    }

    private ByteBuilder add(ByteBuffer piece) {
        pieces.add(piece);
        size += piece.remaining();
        return this;
    }
}
