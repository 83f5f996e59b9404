package dev.lapwing.io.ogg;

import dev.lapwing.io.bytes.Fields;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream's second packet, read a page at a time, because a cover can make it larger than the heap. */
final class CommentPacket extends InputStream {
    private static final int FULL_SEGMENT = 255;

    /** The pages of one logical stream, and then null. */
    interface Pages {
        @Nullable
        Page next() throws IOException;
    }

    private final Pages pages;
    private @Nullable Page page;
    private ByteBuffer segment = ByteBuffer.allocate(0);
    private boolean ended;

    CommentPacket(Pages pages) {
        this.pages = pages;
    }

    /** Skips to the packet's end, and returns the rest of its last page, or null if the input ends first. */
    @Nullable
    Page rest() throws IOException {
        transferTo(OutputStream.nullOutputStream());
        return page == null ? null : page.rest();
    }

    @Override
    public int read() throws IOException {
        return fill() ? segment.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (!fill()) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, segment.remaining());
        segment.get(target, offset, count);
        return count;
    }

    private boolean fill() throws IOException {
        while (!segment.hasRemaining() && !ended) {
            if (page == null || !page.lacing().hasRemaining()) {
                page = pages.next();
                ended = page == null;
            } else {
                segment = Fields.take(page.body(), page.lacing().get() & 0xFF);
                ended = segment.remaining() < FULL_SEGMENT;
            }
        }
        return segment.hasRemaining();
    }
}
