package dev.lapwing.spi.stream;

import java.io.IOException;
import java.io.InputStream;

/** The start of somebody else's stream: it ends where their mark would be lost, and closing leaves theirs open. */
final class BorrowedStream extends InputStream {
    private final InputStream in;
    private int left;

    BorrowedStream(InputStream in, int limit) {
        this.in = in;
        this.left = limit;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int count) throws IOException {
        int read = left == 0 ? -1 : in.read(target, offset, Math.min(count, left));
        left -= Math.max(0, read);
        return read;
    }
}
