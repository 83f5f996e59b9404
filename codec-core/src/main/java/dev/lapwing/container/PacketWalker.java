package dev.lapwing.container;

import dev.lapwing.container.RecordReader.Result;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Limits;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Walks over the records and accounts for every packet number in turn: present, or lost in damage that it has searched
 * its way through (section 2.6). It never refuses damage; that choice is its caller's.
 */
final class PacketWalker {
    /** How many packets may be missing outright, beyond those that the bytes so far have room for. */
    private static final int MISSING_ALLOWANCE = 16;

    private final InputBuffer input;
    private final RecordReader record;
    private final ChunkReader chunks;
    private final Header header;
    private final Timeline timeline;
    private final Packet candidate = new Packet();

    private long frames;
    private @Nullable Trailer trailer;

    private long position;
    private long due;
    private boolean lastPassed;
    // What the search ahead has found: the packet at `position`, or else the end, and the damage on the way there.
    private boolean searched;
    private boolean atEnd;
    private @Nullable Gap gap;
    private @Nullable Damage damage;

    private record Gap(long start, long end, String cause, boolean cutOff) {}

    PacketWalker(InputBuffer input, RecordReader record, ChunkReader chunks, Header header) {
        this.input = input;
        this.record = record;
        this.chunks = chunks;
        this.header = header;
        timeline = Timeline.of(header.format());
        frames = header.frames();
    }

    /** Returns the length as far as it is known: what the header says, until the end shows what is really there. */
    long frames() {
        return frames;
    }

    /** Returns the trailer, once the walk has reached a sound one. */
    @Nullable
    Trailer trailer() {
        return trailer;
    }

    /** Returns the number of the packet that is due. */
    long due() {
        return due;
    }

    /** Goes to a position at which the given packet is due. */
    void moveTo(long newPosition, long packet) {
        position = newPosition;
        due = packet;
        lastPassed = trailer != null && packet > 0 && packet >= timeline.packetsIn(frames);
        searched = false;
        atEnd = false;
        gap = null;
        record.forgetWaste();
    }

    /** Takes the length from the trailer at {@code start} if it fits the stream, and returns whether it does. */
    boolean accept(Trailer found, long start) {
        long length = found.header().frames();
        boolean fits = header.agreesWith(found.header())
                && (frames < 0 || frames == length)
                && hasRoomFor(timeline.packetsIn(length), start)
                && (lastPassed || length > timeline.firstFrame(due) || (length == 0 && due == 0));
        if (fits) {
            trailer = found;
            frames = length;
        }
        return fits;
    }

    /** Searches up to the next packet or the end, and returns a position from which a walk would meet the same. */
    long search() throws IOException {
        if (!searched) {
            boolean found = false;
            while (!found && !atEnd) {
                found = step();
            }
            damage = gap == null ? null : assess(gap);
            searched = true;
        }
        return gap == null ? position : gap.start;
    }

    /** Returns the damage that the search met. */
    @Nullable
    Damage damage() {
        return damage;
    }

    /** Returns whether the search found no packet. */
    boolean isAtEnd() {
        return atEnd;
    }

    void next(Packet packet) throws IOException {
        search();
        if (atEnd) {
            nextAtEnd(packet);
        } else if (due < candidate.number()) {
            packet.setAbsent(Packet.State.LOST, due++, timeline.packetFrames(), false, damage);
        } else {
            packet.read(record, timeline.packetFrames());
            packet.setDamage(damage != null && damage.lostFrames() == 0 ? damage : null);
            pass(packet);
        }
    }

    private void nextAtEnd(Packet packet) {
        if (lastPassed || frames == 0) {
            packet.setAbsent(Packet.State.END, due, 0, true, damage);
            return;
        }
        long left = frames - timeline.firstFrame(due);
        lastPassed = left <= timeline.packetFrames();
        packet.setAbsent(Packet.State.LOST, due++, (int) Math.min(left, timeline.packetFrames()), lastPassed, damage);
    }

    private void pass(Packet packet) {
        if (packet.isLast()) {
            lastPassed = true;
            frames = timeline.firstFrame(due) + packet.frames();
        }
        due++;
        position = record.end();
        searched = false;
        gap = null;
    }

    /** Deals with what stands at the position, and returns true if that is the next packet. */
    private boolean step() throws IOException {
        if (position == 0) {
            // Only a stream without a usable header is walked from its first byte, where a sound record may stand.
            mark(0, 0, "the header is unreadable", false);
        }
        Result result = record.read(position);
        if (result != Result.RECORD) {
            skipByte(result);
        } else if (Framing.isPacket(record.kind())) {
            if (candidate.read(record, timeline.packetFrames()) && fits(candidate)) {
                markIfMissing(candidate.number() > due);
                return true;
            }
            skipRecord("a packet is malformed or out of place");
        } else if (record.kind() == Framing.CHUNK) {
            readChunk();
        } else {
            readTrailer();
        }
        return false;
    }

    private boolean fits(Packet packet) {
        if (lastPassed || packet.number() < due || !hasRoomFor(packet.number(), position)) {
            return false;
        }
        long end = timeline.firstFrame(packet.number()) + packet.frames();
        // Without a trailer, `frames` may be where the stream was cut off, which no packet was written to match.
        long length = trailer == null ? header.frames() : frames;
        return length < 0 ? end <= Limits.MAX_FRAMES : packet.isLast() ? end == length : end < length;
    }

    private void readChunk() throws IOException {
        boolean betweenPackets = due > 0 && !lastPassed && gap == null;
        if (betweenPackets || chunks.read(record)) {
            position = record.end();
            input.shrink(position);
        } else {
            skipRecord("a chunk is malformed");
        }
    }

    private void readTrailer() throws IOException {
        Trailer found = Trailer.read(record);
        if (found == null || !accept(found, position)) {
            skipRecord("the trailer is malformed or does not match the stream");
            return;
        }
        markIfMissing(!lastPassed && frames > 0);
        position = record.end();
        atEnd = true;
        if (input.load(position, 1)) {
            long start = position;
            position = input.skipToEnd();
            mark(start, position, "other bytes follow the end of the stream", false);
        }
    }

    private void skipByte(Result result) throws IOException {
        if (gap == null) {
            if (result == Result.OVERSIZED) {
                record.refuseIfGenuine();
            }
            mark(position, position, record.describe(result), result == Result.CUT_OFF);
        }
        atEnd = !input.load(position, 1);
        if (!atEnd) {
            do {
                position++;
            } while (input.load(position, 1) && input.byteAt(position) != Framing.SYNC);
        }
        mark(position, position, "", false);
    }

    private void skipRecord(String cause) {
        mark(position, record.end(), cause, false);
        position = record.end();
    }

    private void markIfMissing(boolean missing) {
        if (missing && gap == null) {
            mark(position, position, "packets are missing", false);
        }
    }

    /** Opens a gap, or extends the open one, which keeps its first cause. */
    private void mark(long start, long end, String cause, boolean cutOff) {
        gap = gap == null ? new Gap(start, end, cause, cutOff) : new Gap(gap.start, end, gap.cause, gap.cutOff);
    }

    /** Works out which frames a gap has taken, and with that the length of a stream that has lost its end. */
    private Damage assess(Gap found) {
        long start = timeline.firstFrameTouching(due);
        if (!atEnd) {
            long end = candidate.number() == due ? start : timeline.firstFrameClearOf(candidate.number() - 1);
            long candidateEnd = timeline.firstFrame(candidate.number()) + candidate.frames();
            return new Damage(found.start, found.end, start, Math.min(end, candidateEnd), found.cause);
        }
        String cause = found.cutOff && trailer == null ? "the stream is cut off" : found.cause;
        if (lastPassed) {
            return new Damage(found.start, found.end, frames, frames, cause);
        }
        long stated = header.frames();
        if (trailer == null && (found.cutOff || stated < 0 || !hasRoomFor(timeline.packetsIn(stated), position))) {
            frames = timeline.firstFrame(due);
        }
        return new Damage(found.start, found.end, start, Math.max(frames, stated), cause);
    }

    /** A forged number must not buy hours of silence: packets take room, even when they are damaged. */
    private static boolean hasRoomFor(long packets, long bytes) {
        return packets <= bytes / Framing.SMALLEST_PACKET_BYTES + MISSING_ALLOWANCE;
    }
}
