package dev.lapwing.decode;

import dev.lapwing.coding.Lengths;
import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.coding.SeamPatch;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Timeline;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.history.History;
import dev.lapwing.history.Links;
import dev.lapwing.history.PackedSamples;
import dev.lapwing.model.Damage;
import dev.lapwing.work.Task;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Turns one packet after another into finished frames. Alone it decodes a block at a time, as frames are asked for. It
 * decodes a packet whole if another thread may do so meanwhile, or if it salvages: a malformed packet is lost whole.
 */
final class PacketSlot implements Runnable {
    /** Patches are read again for each run of frames, so a packet with more bytes of them is one run. */
    private static final int LARGE_PATCH = 4096;

    private final Packet packet = new Packet();
    private final SeamPatch patches = new SeamPatch();
    private final Timeline timeline;
    private final PacketDecoder decoder;
    private final Segment segment;
    private final @Nullable History history;
    private final Task task;
    private final int channels;
    private final boolean readsAhead;
    private final boolean salvages;
    private boolean offered;
    private boolean joined;
    private boolean finished;

    // Copied from the packet, which belongs to the decoding thread until it is awaited.
    private long waitingNumber = -1;
    private boolean atEnd;

    PacketSlot(ContainerReader container, DecoderSettings settings, @Nullable History history) {
        this.history = history;
        timeline = container.timeline();
        channels = container.format().channels();
        int expectedBlock = expectedBlock(container.frames());
        decoder = new PacketDecoder(
                container.version(), container.format().sampleRate(), channels, expectedBlock, history);
        segment = new Segment(timeline, channels, expectedBlock);
        task = settings.workers().newTask();
        readsAhead = settings.workers().areShared();
        salvages = settings.salvage();
    }

    Packet packet() {
        return packet;
    }

    Segment segment() {
        return segment;
    }

    Task task() {
        return task;
    }

    boolean isAtEnd() {
        return atEnd;
    }

    /** Returns whether this slot holds the given packet, and has not begun it yet. */
    boolean isWaitingWith(long number) {
        return waitingNumber == number;
    }

    /** Returns whether the segment's last frame has been on show. */
    boolean isFinished() {
        return finished;
    }

    /** Takes the container's next packet, and offers its decoding to other threads if there are any. */
    void load(ContainerReader container, long firstWanted) throws IOException {
        container.next(packet);
        waitingNumber = packet.number();
        atEnd = packet.state() == Packet.State.END;
        offered = false;
        if (readsAhead) {
            packet.detach();
            offered = packet.state() == Packet.State.PRESENT && isNeeded(firstWanted) && hasSources();
        }
        if (offered) {
            task.start(this);
        }
    }

    /** Returns whether the packet must be decoded on the way to one that is wanted. */
    private boolean isNeeded(long firstWanted) {
        return packet.number() >= firstWanted || packet.links().isKept();
    }

    private boolean hasSources() {
        Links links = packet.links();
        return !links.isPredicted() || (history != null && links.newest() < history.entered(packet.sectionStart()));
    }

    /** Passes over the packet if it is not needed, and returns whether it did. */
    boolean pass(long firstWanted) {
        // A packet that is on offer belongs to another thread.
        if (offered || isNeeded(firstWanted)) {
            return false;
        }
        waitingNumber = -1;
        enterSection();
        return true;
    }

    private void enterSection() {
        if (history != null && packet.links().inSection()) {
            try {
                history.begin(
                        packet.sectionStart(),
                        packet.links().place(),
                        packet.links().isKept());
            } catch (MalformedPacketException e) {
                packet.reject(timeline, e);
            }
        }
    }

    /** Makes this the packet that is being played. */
    void begin(@Nullable Segment previous) {
        waitingNumber = -1;
        joined = false;
        finished = false;
        task.await();
        enterSection();
        segment.carryFrom(previous, packet.number());
        if (!offered && packet.state() == Packet.State.PRESENT) {
            run();
        }
    }

    /** Opens the packet, and decodes what cannot wait. */
    @Override
    public void run() {
        try {
            segment.clear();
            decoder.open(
                    packet.bytes(), packet.payloadOffset(), packet.payloadLength(), packet.frames(), packet.links());
            while ((readsAhead || salvages || packet.patchLength() > LARGE_PATCH) && decoder.hasBlock()) {
                decodeBlock();
            }
            if (packet.patchLength() > 0) {
                int frames = timeline.segmentFrames(packet.number(), packet.frames(), packet.isLast());
                patches.open(packet.bytes(), packet.patchOffset(), packet.patchLength(), frames);
                patches.check(channels);
            }
        } catch (MalformedPacketException e) {
            packet.reject(timeline, e);
        }
    }

    /** Puts the segment's next run of frames on show, unless the packet turns out to be malformed. */
    void finishMore() {
        if (packet.state() == Packet.State.LOST) {
            segment.conceal();
            finishTo(end());
            return;
        }
        try {
            while (decoder.hasBlock() && finishable() <= segment.to()) {
                decodeBlock();
            }
        } catch (MalformedPacketException e) {
            packet.reject(timeline, e);
            return;
        }
        for (int channel = 0; channel < channels && !joined; channel++) {
            segment.join(channel, decoder.leftOverlap(channel));
        }
        joined = true;
        finishTo(finishable());
        keep();
        if (packet.patchLength() > 0) {
            int first = segment.indexOf(packet.number() == 0 ? 0 : -timeline.tailFrames());
            patches.applyBetween(
                    segment.samples(), first, segment.indexOf(segment.from()), segment.indexOf(segment.to()));
        }
        segment.recover();
    }

    /** Returns the damage that has reached the packet through its sources so far. */
    @Nullable
    Damage inheritedDamage() {
        return packet.links().isPredicted() && decoder.isSpoilt() ? packet.damage(timeline, DamageLog.SPOILT) : null;
    }

    /** Adds the run on show to the history, before any patch. */
    private void keep() {
        if (history != null && packet.links().isKept()) {
            int place = packet.links().place();
            history.record(place, segment.samples(), segment.indexOf(0), segment.from(), segment.to());
            if (finished) {
                history.finish(place, decoder.isSpoilt());
            }
        }
    }

    private void decodeBlock() {
        segment.reserve(decoder.nextEnd());
        decoder.decodeBlock(segment.samples(), segment.indexOf(0));
    }

    private void finishTo(int frame) {
        segment.finishTo(Math.max(frame, segment.to()));
        finished = frame == end();
    }

    /** Returns the frame before which all are final, or will be once the packet's first edge is unfolded. */
    private int finishable() {
        if (!decoder.hasBlock()) {
            return end();
        }
        for (int channel = 0; channel < channels; channel++) {
            if (decoder.settled() < decoder.leftOverlap(channel) / 2) {
                return Integer.MIN_VALUE;
            }
        }
        // The last run waits for the last block, so that a finished packet has left its tail and proved sound.
        return Math.min(decoder.settled(), end() - 1) & -PackedSamples.RUN;
    }

    private int end() {
        return packet.isLast() ? packet.frames() : timeline.packetFrames() - timeline.tailFrames();
    }

    /** An encoder has no use for a block far longer than the stream. */
    private static int expectedBlock(long frames) {
        return frames < 0 || frames >= Lengths.LONGEST_BLOCK / 2
                ? Lengths.LONGEST_BLOCK
                : Math.max(Lengths.SHORTEST_BLOCK, 2 * Integer.highestOneBit((int) frames));
    }
}
