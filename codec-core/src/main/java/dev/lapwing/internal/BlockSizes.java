package dev.lapwing.internal;

import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.FileSources;
import dev.lapwing.container.Packet;
import dev.lapwing.container.StreamSource;
import dev.lapwing.container.Timeline;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.model.Damage;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;

/** Reads back the encoder's choice of blocks, for reports. */
final class BlockSizes {
    private BlockSizes() {}

    /** Visits the first channel's blocks in every packet that holds part of a range of frames. */
    static void visit(Path file, long fromFrame, long toFrame, Inspector.BlockVisitor visitor) throws IOException {
        try (StreamSource source = FileSources.of(file)) {
            ContainerReader container = new ContainerReader(source);
            StreamFormat format = container.format();
            Timeline timeline = container.timeline();
            PacketDecoder decoder = new PacketDecoder(format.sampleRate(), format.channels());
            float[][] discarded = new float[format.channels()][timeline.packetFrames()];
            Packet packet = new Packet();
            container.seek(fromFrame / timeline.packetFrames());
            container.next(packet);
            while (packet.state() != Packet.State.END && timeline.firstFrame(packet.number()) < toFrame) {
                try {
                    visit(packet, decoder, discarded, timeline.firstFrame(packet.number()), visitor);
                } catch (MalformedPacketException e) {
                    packet.reject(timeline, e);
                }
                Damage damage = packet.damage();
                if (damage != null) {
                    throw new DamagedStreamException(damage, format.sampleRate());
                }
                container.next(packet);
            }
        }
    }

    private static void visit(
            Packet packet, PacketDecoder decoder, float[][] discarded, long first, Inspector.BlockVisitor visitor) {
        decoder.open(packet.bytes(), packet.payloadOffset(), packet.payloadLength(), packet.frames(), packet.links());
        for (int start = 0; start < packet.frames() && packet.payloadLength() > 0; ) {
            int end = decoder.nextEnd();
            visitor.block(first + start, end - start);
            decoder.decodeBlock(discarded, 0);
            start = end;
        }
    }
}
