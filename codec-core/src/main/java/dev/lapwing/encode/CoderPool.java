package dev.lapwing.encode;

import dev.lapwing.encode.packet.PacketEncoder;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** The encoders of one stream, for any threads. There are only as many as have ever worked at the same time. */
final class CoderPool {
    private final Deque<PacketEncoder> idle = new ArrayDeque<>();
    private final int version;
    private final StreamFormat format;

    CoderPool(int version, StreamFormat format) {
        this.version = version;
        this.format = format;
    }

    PacketEncoder borrow() {
        PacketEncoder encoder = takeIdle();
        return encoder != null ? encoder : new PacketEncoder(version, format);
    }

    synchronized void giveBack(PacketEncoder encoder) {
        idle.add(encoder);
    }

    private synchronized @Nullable PacketEncoder takeIdle() {
        return idle.poll();
    }
}
