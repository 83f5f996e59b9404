package dev.lapwing.stream;

import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.encode.PacketEncoder;
import dev.lapwing.model.StreamFormat;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The coders of one stream, for any threads. There are only as many as have ever worked at the same time. */
final class CoderPool {
    /** An encoder, and the decoder that shows what it made. */
    record Pair(PacketEncoder encoder, PacketDecoder decoder) {}

    private final Queue<Pair> idle = new ConcurrentLinkedQueue<>();
    private final StreamFormat format;
    private final EncoderSettings settings;

    CoderPool(StreamFormat format, EncoderSettings settings) {
        this.format = format;
        this.settings = settings;
    }

    Pair borrow() {
        Pair pair = idle.poll();
        if (pair != null) {
            return pair;
        }
        return new Pair(
                new PacketEncoder(format, settings.effort(), settings.bandwidth()),
                new PacketDecoder(format.sampleRate(), format.channels()));
    }

    void giveBack(Pair pair) {
        idle.add(pair);
    }
}
