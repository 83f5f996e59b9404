package dev.lapwing.container;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;

/** Puts the length into the header of a finished file that was begun without it. */
public final class HeaderRewriter {
    private static final int PIECE_BYTES = 256 << 10;

    private HeaderRewriter() {}

    /** Leaves the bytes that a promised length would have given, and returns their summary. */
    public static Summary addLength(SeekableByteChannel file, Summary written) throws IOException {
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        int oldSize = written.header().withFrames(-1).write(Sinks.nowhere());
        int growth = written.header().write(header) - oldSize;
        // No offset depends on the header, so the rest only moves up, from its end down.
        for (long end = written.bytes(); growth > 0 && end > oldSize; end -= PIECE_BYTES) {
            long start = Math.max(oldSize, end - PIECE_BYTES);
            byte[] piece = new byte[(int) (end - start)];
            new DataInputStream(Channels.newInputStream(file.position(start))).readFully(piece);
            Channels.newOutputStream(file.position(start + growth)).write(piece);
        }
        header.writeTo(Channels.newOutputStream(file.position(0)));
        return written.grownBy(growth);
    }
}
