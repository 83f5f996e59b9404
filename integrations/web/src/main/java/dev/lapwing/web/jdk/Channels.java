package dev.lapwing.web.jdk;

import dev.lapwing.web.teavm.Instead;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;

/** Streams over a {@link MemoryChannel}, which has no need to be closed. */
public final class Channels {
    private Channels() {}

    @Instead(java.nio.channels.Channels.class)
    public static InputStream newInputStream(ReadableByteChannel channel) {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return channel.read(ByteBuffer.wrap(into, offset, length));
            }
        };
    }

    @Instead(java.nio.channels.Channels.class)
    public static OutputStream newOutputStream(WritableByteChannel channel) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] from, int offset, int length) throws IOException {
                channel.write(ByteBuffer.wrap(from, offset, length));
            }
        };
    }
}
