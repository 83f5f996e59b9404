package dev.lapwing.container;

import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.NotLapwingException;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Opens a stream and hands out its packets, in order or from any number on (section 2). */
public final class ContainerReader {
    private static final int COPY_BYTES = 16 << 10;

    private final InputBuffer input;
    private final RecordReader record;
    private final ChunkReader chunks = new ChunkReader();
    private final int version;
    private final StreamFormat format;
    private final int history;
    private final Timeline timeline;
    private final PacketWalker walker;
    private final Packet skipped = new Packet();
    private final long firstPacket;

    private SeekIndex index = new SeekIndex();
    private @Nullable Damage metadataDamage;
    private @Nullable Damage scanDamage;
    private boolean damageMet;
    // Where the last seek ended, so that a loop comes back to it without a walk from the index.
    private long bookmarkedPacket;
    private long bookmarkedPosition;

    /** Reads the header and the chunks before the audio and, if the source can seek, all that follows the audio. */
    public ContainerReader(StreamSource source) throws IOException {
        input = new InputBuffer(source);
        record = new RecordReader(input);
        Header header = Header.read(input);
        long start = header == null ? 0 : Header.size(input);
        if (header == null) {
            header = headerFromTrailer();
        }
        version = header.version();
        format = header.format();
        history = header.history();
        timeline = Timeline.of(format);
        record.allowLinks(history >= 0);
        walker = new PacketWalker(input, record, chunks, header);
        walker.moveTo(start, 0);
        firstPacket = walker.search();
        metadataDamage = walker.damage();
        if (input.isSeekable() && !walker.isAtEnd()) {
            if (metadataDamage != null || !readEnd()) {
                walker.moveTo(firstPacket, 0);
                scan();
            }
            walker.moveTo(firstPacket, 0);
        }
    }

    /** Returns the version of the format. */
    public int version() {
        return version;
    }

    /** Returns the shape of the audio. */
    public StreamFormat format() {
        return format;
    }

    /** Returns the most packets that a section keeps, or -1 if no packet has links. */
    public int history() {
        return history;
    }

    /** Returns which frames belong to which packet. */
    public Timeline timeline() {
        return timeline;
    }

    /** Returns whether {@link #seek} can go back. */
    public boolean isSeekable() {
        return input.isSeekable();
    }

    /** Returns the length, or -1 while it is not known. */
    public long frames() {
        return walker.frames();
    }

    /** Returns what is known of the stream so far. */
    public Summary summary() {
        Trailer trailer = walker.trailer();
        float peak = trailer == null ? -1 : trailer.peak();
        return new Summary(version, format, chunks.metadata(), frames(), history, input.size(), chunks.bytes(), peak);
    }

    /** Returns damage, met while opening, that may have taken the header or a chunk. */
    public @Nullable Damage metadataDamage() {
        return metadataDamage;
    }

    /** Fills in the next packet, or the lack of one. */
    public void next(Packet packet) throws IOException {
        long position = walker.search();
        walker.next(packet);
        damageMet |= walker.damage() != null;
        if (packet.state() == Packet.State.END) {
            checkOffsets(packet);
        } else if (!index.note(packet.number(), position - firstPacket) && walker.damage() == null) {
            long frame = timeline.firstFrameTouching(packet.number());
            packet.setDamage(new Damage(position, position, frame, frame, "a packet is not where the index says"));
        }
    }

    /** Makes the given packet the next, or goes to the end if there is none. A pipe only goes forward. */
    public void seek(long number) throws IOException {
        if (input.isSeekable()) {
            jumpTowards(number);
        }
        boolean walks = walker.due() < number;
        while (walker.due() < number) {
            next(skipped);
            if (skipped.state() == Packet.State.END) {
                return;
            }
        }
        if (walks) {
            bookmarkedPosition = walker.search();
            bookmarkedPacket = number;
        }
    }

    /** Learns all that the container says, reading a pipe to its end, and refuses any damage met on the way. */
    public Summary readSummary() throws IOException {
        if (!input.isSeekable()) {
            scan();
        }
        Damage damage = metadataDamage == null ? scanDamage : metadataDamage;
        if (damage != null) {
            throw new DamagedStreamException(damage, format.sampleRate());
        }
        return summary();
    }

    /** Writes a seekable stream again with other metadata, and its packets byte for byte. */
    public void copyWith(Metadata metadata, OutputStream target) throws IOException {
        readSummary();
        Trailer trailer = walker.trailer();
        if (trailer == null || !input.isSeekable()) {
            throw new IOException("only a regular file can be retagged");
        }
        OutputStream out = new BufferedOutputStream(target, 4 * COPY_BYTES);
        trailer.header().write(out);
        new ChunkWriter(out).write(metadata);
        long end = firstPacket + trailer.packetBytes();
        for (long position = firstPacket; position < end; position += COPY_BYTES) {
            int length = (int) Math.min(COPY_BYTES, end - position);
            if (!input.load(position, length)) {
                throw new DamagedStreamException(new Damage(position, position, 0, 0, "the stream is cut off"), 0);
            }
            out.write(input.array(), input.indexOf(position), length);
        }
        new Trailer(trailer.header(), trailer.peak(), trailer.packetBytes(), 0, trailer.index()).write(out);
        out.flush();
    }

    private Header headerFromTrailer() throws IOException {
        boolean recognisable = Header.isRecognisable(input);
        Trailer trailer = Trailer.find(input, record);
        if (trailer != null) {
            return trailer.header();
        }
        if (!recognisable) {
            throw new NotLapwingException();
        }
        String spare = input.isSeekable() ? "so is its copy in the trailer" : "its copy is out of reach in a pipe";
        throw new DamagedStreamException(new Damage(0, 0, 0, 0, "the header is unreadable, and " + spare), 0);
    }

    /** Takes the length, the index and the late chunks from the stream's end, if the trailer fits the start. */
    private boolean readEnd() throws IOException {
        Trailer trailer = Trailer.find(input, record);
        if (trailer == null || !isInPlace(trailer) || !walker.accept(trailer, record.start())) {
            return false;
        }
        index = trailer.index();
        if (trailer.lateBytes() > 0) {
            walker.moveTo(firstPacket + trailer.packetBytes(), timeline.packetsIn(frames()));
            walker.search();
            metadataDamage = walker.damage();
        }
        return true;
    }

    /** Whole chunks can be lost or doubled without breaking a CRC, and only the trailer's offsets show it. */
    private void checkOffsets(Packet end) {
        Trailer trailer = walker.trailer();
        if (trailer != null && !damageMet && frames() > 0 && !isInPlace(trailer)) {
            String cause = "the trailer is not where its offsets say";
            end.setDamage(new Damage(record.start(), record.end(), frames(), frames(), cause));
        }
    }

    /** Returns whether a trailer that has just been read agrees with where the first packet is. */
    private boolean isInPlace(Trailer trailer) {
        return firstPacket + trailer.packetBytes() + trailer.lateBytes() == record.start();
    }

    /** Walks to the end, which builds the index and settles the length. */
    private void scan() throws IOException {
        do {
            next(skipped);
            scanDamage = scanDamage == null ? skipped.damage() : scanDamage;
        } while (skipped.state() != Packet.State.END);
    }

    /** Moves to the nearest known place at or before a packet. */
    private void jumpTowards(long number) {
        long entry = index.entryBefore(number);
        long position = firstPacket + index.offsetOf(entry);
        if (bookmarkedPacket > entry && bookmarkedPacket <= number) {
            entry = bookmarkedPacket;
            position = bookmarkedPosition;
        }
        if (walker.due() < entry || walker.due() > number) {
            walker.moveTo(position, entry);
        }
    }
}
