package dev.lapwing.container;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;

/** Places to write to, as streams. */
public final class Sinks {
    private Sinks() {}

    /** Returns a stream that discards what it is given. */
    public static OutputStream nowhere() {
        return new OutputStream() {
            @Override
            public void write(int value) {}

            @Override
            public void write(byte[] bytes, int offset, int length) {}
        };
    }

    /** Returns a stream that writes to a channel, which a pending interrupt does not close. */
    public static OutputStream of(WritableByteChannel channel) {
        return new FilterOutputStream(Channels.newOutputStream(channel)) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                boolean interrupted = Thread.interrupted();
                try {
                    out.write(bytes, offset, length);
                } finally {
                    if (interrupted) {
                        Thread.currentThread().interrupt();
                    }
                }
            }
        };
    }

    /** Returns a stream that fills a buffer from its position on. */
    public static OutputStream of(ByteBuffer buffer) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (length > buffer.remaining()) {
                    throw new IOException("the output buffer is full");
                }
                buffer.put(bytes, offset, length);
            }
        };
    }
}
