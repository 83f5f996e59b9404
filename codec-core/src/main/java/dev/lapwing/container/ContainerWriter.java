package dev.lapwing.container;

import dev.lapwing.model.Limits;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a stream in one pass (section 2), and never goes back, so that a pipe gets the same bytes as a file. */
public final class ContainerWriter {
    private final OutputStream out;
    private final Header header;
    private final Metadata early;
    private final ChunkWriter chunks;
    private final SeekIndex index = new SeekIndex();
    private final int headerBytes;
    private long packets;
    private long packetBytes;
    private long frames;

    /**
     * Writes the header and the first chunks.
     *
     * @param length in frames, or -1 if it is not known
     * @param history the most packets that a section keeps, or -1 if no packet has links
     */
    public ContainerWriter(
            OutputStream target, int version, StreamFormat format, long length, int history, Metadata early)
            throws IOException {
        header = new Header(version, format, length, history);
        this.early = early;
        out = new BufferedOutputStream(target, 32 << 10);
        chunks = new ChunkWriter(out);
        headerBytes = header.write(out);
        chunks.write(early);
        out.flush();
    }

    /** Refuses metadata that a stream with these early and late parts could not hold, without writing anything. */
    public static void check(Metadata early, Metadata late) throws IOException {
        ChunkWriter trial = new ChunkWriter(Sinks.nowhere());
        trial.write(early);
        trial.write(late);
    }

    /** Writes and flushes the next packet, and returns its size. */
    public int writePacket(CodedPacket packet) throws IOException {
        frames += packet.frames();
        MetadataBudget.check("number of frames", frames, Limits.MAX_FRAMES);
        index.note(packets, packetBytes);
        int size = Packet.write(packets++, packet, out);
        packetBytes += size;
        out.flush();
        return size;
    }

    /** Writes the late chunks and the trailer. */
    public Summary finish(Metadata late, float peak) throws IOException {
        long earlyBytes = chunks.bytes();
        chunks.write(late);
        Trailer trailer = new Trailer(header.withFrames(frames), peak, packetBytes, chunks.bytes() - earlyBytes, index);
        long bytes = headerBytes + chunks.bytes() + packetBytes + trailer.write(out);
        out.flush();
        return new Summary(
                header.version(),
                header.format(),
                early.toBuilder().addAll(late).build(),
                frames,
                header.history(),
                bytes,
                chunks.bytes(),
                peak);
    }
}
