package dev.lapwing.container;

import dev.lapwing.coding.PacketLayout;
import dev.lapwing.history.PackedSamples;
import dev.lapwing.model.StreamFormat;

/**
 * Which frames belong to which packet (section 2.5).
 *
 * @param packetFrames the frames in every packet but the last
 * @param tailFrames how far the overlap at a packet's edge can extend to either side; at most half a packet
 */
public record Timeline(int packetFrames, int tailFrames) {
    /** Returns the timeline of a format. */
    public static Timeline of(StreamFormat format) {
        PacketLayout layout = PacketLayout.of(format.sampleRate(), format.channels());
        return new Timeline(layout.packetFrames(), layout.longestBlock() / 2);
    }

    /** Returns the number of packets in a stream of the given length. */
    public long packetsIn(long frames) {
        return (frames + packetFrames - 1) / packetFrames;
    }

    /** Returns a packet's first frame. */
    public long firstFrame(long packet) {
        return packet * packetFrames;
    }

    /** Returns the first frame that depends on a packet. */
    public long firstFrameTouching(long packet) {
        return Math.max(0, firstFrame(packet) - tailFrames);
    }

    /** Returns the first later frame that no longer depends on a packet. */
    public long firstFrameClearOf(long packet) {
        return firstFrame(packet + 1) + tailFrames;
    }

    /** Returns the length of the segment that a packet of the given frames completes. */
    public int segmentFrames(long packet, int frames, boolean last) {
        return frames + (packet == 0 ? 0 : tailFrames) - (last ? 0 : tailFrames);
    }

    /** Returns the memory for so many kept packets and the window that their sources are read into (section 7.2). */
    public long historyBytes(long packets, int channels) {
        return packets <= 0
                ? 0
                : packets * channels * PackedSamples.bytes(packetFrames) + 4L * Float.BYTES * tailFrames;
    }

    /** Returns the first packet that a frame depends on. */
    public long firstPacketFor(long frame) {
        return Math.max(0, frame - tailFrames) / packetFrames;
    }
}
