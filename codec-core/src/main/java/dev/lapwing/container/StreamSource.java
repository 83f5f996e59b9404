package dev.lapwing.container;

import java.io.Closeable;
import java.io.IOException;

/** Where a stream's bytes come from. Positions count from the stream's first byte. */
public interface StreamSource extends Closeable {
    /** Returns the number of bytes, or -1 for a source that can only be read in order. */
    long size();

    /** Reads at least one byte, or returns -1 at the end. Without a size, the position must follow the last read. */
    int read(long position, byte[] into, int offset, int length) throws IOException;
}
