package dev.lapwing.vectors.fuzz;

import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Sources;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.error.LapwingException;
import dev.lapwing.history.History;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;

/**
 * Gives a stream's payloads straight to the packet decoder. A changed payload soon runs out of bytes, or fails to end
 * exactly, and the stream decoder drops its samples. Here spare bytes follow it, then the payload again for
 * the pairs that are read from the end, and the samples are checked anyway.
 */
final class Payloads {
    private static final int MAX_SAMPLES = 200_000;
    private static final byte[] SPARE = new byte[1 << 14];

    static {
        new Random(1).nextBytes(SPARE);
    }

    /** All its packets are lost, so that any source in reach is accepted. */
    private final History history;

    private final PacketDecoder decoder;
    private final float[][] samples;
    private int readToTheEnd;

    private Payloads(int version, StreamFormat format) {
        PacketLayout layout = PacketLayout.of(format.sampleRate(), format.channels());
        int frames = layout.packetFrames();
        history = new History(frames, layout.longestBlock() / 2, format.channels(), 0);
        decoder = new PacketDecoder(version, format.sampleRate(), format.channels(), layout.longestBlock(), history);
        samples = new float[format.channels()][frames];
    }

    /** Returns how many payloads were read to the end of their last block. */
    static int decodeAllIn(byte[] stream) throws IOException {
        try {
            ContainerReader reader = new ContainerReader(Sources.of(stream));
            return new Payloads(reader.version(), reader.format()).decodeAll(reader);
        } catch (LapwingException documented) {
            return 0;
        }
    }

    private int decodeAll(ContainerReader reader) throws IOException {
        Packet packet = new Packet();
        for (int total = 0; total < MAX_SAMPLES; total += samples.length * samples[0].length) {
            reader.next(packet);
            if (packet.state() == Packet.State.END) {
                break;
            }
            if (packet.state() == Packet.State.PRESENT) {
                decode(packet);
            }
        }
        return readToTheEnd;
    }

    private void decode(Packet packet) {
        byte[] payload = ByteBuffer.allocate(2 * packet.payloadLength() + SPARE.length)
                .put(packet.bytes(), packet.payloadOffset(), packet.payloadLength())
                .put(SPARE)
                .put(packet.bytes(), packet.payloadOffset(), packet.payloadLength())
                .array();
        try {
            if (packet.links().inSection()) {
                // Turning to another section first makes it forget this one.
                history.begin(-1, 0, false);
                history.begin(packet.sectionStart(), packet.links().place(), false);
            }
            decoder.open(payload, 0, payload.length, packet.frames(), packet.links());
            while (decoder.hasBlock()) {
                decoder.decodeBlock(samples, 0);
            }
        } catch (MalformedPacketException expected) {
            readToTheEnd += expected.getMessage().contains("does not end with its last") ? 1 : 0;
        }
        for (float[] channel : samples) {
            AudioReaders.requireFinite(channel, channel.length);
        }
    }
}
