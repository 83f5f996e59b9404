package dev.lapwing.decode;

import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Timeline;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.history.History;
import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Finds the finished frames at any position, and with an executor decodes the packets after them meanwhile. */
final class SegmentReader {
    /** What a slot holds when it decodes packets whole, in multiples of a packet's samples. */
    private static final int SLOT_SIZE_FACTOR = 3;

    private final ContainerReader container;
    private final Timeline timeline;
    private final DamageLog damage;
    private final DecoderSettings settings;
    private final @Nullable History history;
    private final int depth;
    private final ArrayDeque<PacketSlot> loaded = new ArrayDeque<>();
    private final ArrayDeque<PacketSlot> idle = new ArrayDeque<>();
    private final Packet probe = new Packet();
    private @Nullable PacketSlot shown;
    /** The packets before this one are decoded only to fill the history, and their damage is not met. */
    private long firstWanted;

    private boolean endReached;

    SegmentReader(ContainerReader container, DamageLog damage, DecoderSettings settings) throws IOException {
        this.container = container;
        this.damage = damage;
        this.settings = settings;
        timeline = container.timeline();
        history = historyFor(container, settings.historyLimit());
        long packetBytes = (long) Float.BYTES * container.format().channels() * timeline.packetFrames();
        depth = settings.workers().parallelism(SLOT_SIZE_FACTOR * packetBytes);
    }

    /** Returns the segment with a frame on show, or null if the stream ends before it. It lasts until the next call. */
    @Nullable
    Segment segmentAt(long frame) throws IOException {
        PacketSlot slot = shown;
        if (slot != null && slot.segment().holds(frame)) {
            return slot.segment();
        }
        if (endReached && frame >= container.frames()) {
            return null;
        }
        long first = timeline.firstPacketFor(frame);
        if (slot == null
                || slot.segment().isPast(frame)
                || first > slot.segment().number() + (slot.isFinished() ? 1 : 0)) {
            firstWanted = first;
            if (history == null) {
                skipTo(first);
            } else if (container.isSeekable()) {
                dropLoaded(-1);
                container.seek(resumePoint(history, first));
            }
        }
        do {
            slot = advance();
        } while (slot != null && !slot.segment().holds(frame));
        endReached |= slot == null;
        return slot == null ? null : slot.segment();
    }

    /** Takes the memory now, so that a stream that opens also plays. Returns null for a stream without repeats. */
    private static @Nullable History historyFor(ContainerReader container, long limit) throws LimitExceededException {
        if (container.history() < 0) {
            return null;
        }
        Timeline timeline = container.timeline();
        int channels = container.format().channels();
        long bytes = timeline.historyBytes(container.history(), channels);
        if (bytes > limit) {
            throw new LimitExceededException("size of the history in bytes", bytes, limit);
        }
        try {
            return new History(timeline.packetFrames(), timeline.tailFrames(), channels, container.history());
        } catch (OutOfMemoryError e) {
            throw new LimitExceededException(
                    "the stream needs " + bytes + " bytes of history, and the heap has no room for them");
        }
    }

    /** Returns the packet to go on from, so that the history is ready for another and all that follow it. */
    private long resumePoint(History kept, long target) throws IOException {
        container.seek(target);
        do {
            container.next(probe);
        } while (probe.state() == Packet.State.LOST && probe.number() < target + History.LONGEST_SECTION);
        if (!probe.links().inSection()) {
            return target;
        }
        // The last packet entered is decoded again, for the tail that it leaves to the next.
        return Math.min(target, probe.sectionStart() + Math.max(0, kept.entered(probe.sectionStart()) - 1));
    }

    /** Withdraws the work that has not started. */
    void close() {
        for (PacketSlot slot : loaded) {
            slot.task().withdraw();
        }
    }

    /** Puts the next run of frames on show. After a failure nothing is, so the next call starts afresh. */
    private @Nullable PacketSlot advance() throws IOException {
        PacketSlot slot = shown;
        if (slot == null || slot.isFinished()) {
            slot = beginNext(slot);
        }
        shown = null;
        // Nothing takes it from there before the check below has passed.
        idle.push(slot);
        if (!slot.isAtEnd()) {
            slot.finishMore();
        }
        if (slot.isAtEnd() || slot.packet().number() >= firstWanted) {
            damage.meet(slot.packet().damage());
            damage.meet(slot.inheritedDamage());
        }
        shown = slot.isAtEnd() ? null : idle.pop();
        return shown;
    }

    private PacketSlot beginNext(@Nullable PacketSlot previous) throws IOException {
        // A loss on the way to a seek's target needs no fade.
        Segment carried = previous == null || previous.segment().isLostBefore(firstWanted) ? null : previous.segment();
        PacketSlot next = takeNext();
        while (!next.isAtEnd() && next.pass(firstWanted)) {
            idle.push(next);
            carried = null;
            next = takeNext();
        }
        if (settings.workers().areShared()) {
            for (PacketSlot later : loaded) {
                next.task().passTimeWith(later.task());
            }
        }
        if (!next.isAtEnd()) {
            next.begin(carried);
        }
        return next;
    }

    private PacketSlot takeNext() throws IOException {
        if (!settings.workers().areShared()) {
            // One slot does for all packets: it decodes only after its old tail has been carried.
            release();
        }
        try {
            while (loaded.size() < depth) {
                PacketSlot slot = idle.isEmpty() ? new PacketSlot(container, settings, history) : idle.pop();
                slot.load(container, firstWanted);
                loaded.add(slot);
            }
        } finally {
            release();
        }
        return loaded.remove();
    }

    private void skipTo(long packet) throws IOException {
        dropLoaded(packet);
        if (loaded.isEmpty()) {
            container.seek(packet);
        }
    }

    /** Lets go of the slots before the one that is waiting with a packet, which is all of them if none is. */
    private void dropLoaded(long packet) {
        release();
        while (!loaded.isEmpty() && (packet < 0 || !loaded.element().isWaitingWith(packet))) {
            PacketSlot slot = loaded.remove();
            slot.task().withdraw();
            slot.task().await();
            idle.push(slot);
        }
    }

    private void release() {
        if (shown != null) {
            idle.push(shown);
            shown = null;
        }
    }
}
