package dev.lapwing.encode;

import dev.lapwing.encode.packet.PacketEncoder;
import dev.lapwing.model.StreamFormat;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The encoders of one stream, for any threads. There are only as many as have ever worked at the same time. */
final class CoderPool {
    private final Queue<PacketEncoder> idle = new ConcurrentLinkedQueue<>();
    private final StreamFormat format;
    private final EncoderSettings settings;

    CoderPool(StreamFormat format, EncoderSettings settings) {
        this.format = format;
        this.settings = settings;
    }

    PacketEncoder borrow() {
        PacketEncoder encoder = idle.poll();
        return encoder != null ? encoder : new PacketEncoder(format, settings.effort(), settings.bandwidth());
    }

    void giveBack(PacketEncoder encoder) {
        idle.add(encoder);
    }
}
