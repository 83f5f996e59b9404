package dev.lapwing.stream;

import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.container.ByteSource;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Timeline;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;

/** Reads back the encoder's choice of blocks, for reports. */
public final class BlockSizes {
    /** Receives the first channel's blocks in order. */
    @FunctionalInterface
    public interface Visitor {
        /** Takes one block. */
        void block(long firstFrame, int size);
    }

    private BlockSizes() {}

    /** Visits the blocks of every packet that holds part of a range of frames. */
    public static void visit(Path file, long fromFrame, long toFrame, Visitor visitor) throws IOException {
        try (ByteSource source = ByteSource.of(file)) {
            ContainerReader container = new ContainerReader(source);
            StreamFormat format = container.format();
            Timeline timeline = container.timeline();
            DamageLog damage = new DamageLog(false, format.sampleRate());
            PacketDecoder decoder = new PacketDecoder(format.sampleRate(), format.channels());
            Window window = new Window(timeline, format.channels());
            Packet packet = new Packet();
            container.seek(fromFrame / timeline.packetFrames());
            container.next(packet);
            while (packet.state() != Packet.State.END && timeline.firstFrame(packet.number()) < toFrame) {
                DecodingSlot.decode(packet, decoder, window, timeline);
                damage.meet(packet.damage());
                long frame = timeline.firstFrame(packet.number());
                for (int size : decoder.blockSizes()) {
                    visitor.block(frame, size);
                    frame += size;
                }
                container.next(packet);
            }
        }
    }
}
