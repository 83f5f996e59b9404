package dev.lapwing.stream;

import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.coding.SeamPatch;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Timeline;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.error.CancelledException;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** All that it takes to decode one packet on any thread. It serves packet after packet. */
final class DecodingSlot implements Runnable {
    private final Packet packet = new Packet();
    private final SeamPatch patches = new SeamPatch();
    private final Timeline timeline;
    private final PacketDecoder decoder;
    private final Window window;
    private final Task task;
    private final boolean readsAhead;
    // Copied from the packet, which belongs to the decoding thread until it is awaited.
    private long waitingNumber = -1;
    private boolean atEnd;

    DecodingSlot(StreamFormat format, Timeline timeline, @Nullable Executor executor) {
        this.timeline = timeline;
        decoder = new PacketDecoder(format.sampleRate(), format.channels());
        window = new Window(timeline, format.channels());
        task = new Task(executor);
        readsAhead = executor != null;
    }

    Packet packet() {
        return packet;
    }

    Task task() {
        return task;
    }

    boolean isAtEnd() {
        return atEnd;
    }

    /** Returns whether this slot holds the given packet, and has not finished it yet. */
    boolean isWaitingWith(long number) {
        return waitingNumber == number;
    }

    /** Takes the container's next packet and offers its decoding to the executor. */
    void load(ContainerReader container) throws IOException {
        container.next(packet);
        waitingNumber = packet.number();
        atEnd = packet.state() == Packet.State.END;
        if (packet.state() == Packet.State.PRESENT) {
            if (readsAhead) {
                packet.detach();
            }
            task.start(this);
        }
    }

    @Override
    public void run() {
        decode(packet, decoder, window, timeline);
    }

    /** Decodes a packet into a window, or marks the packet as lost. */
    static void decode(Packet packet, PacketDecoder decoder, Window window, Timeline timeline) {
        try {
            window.decode(decoder, packet.bytes(), packet.payloadOffset(), packet.payloadLength(), packet.frames());
        } catch (MalformedPacketException e) {
            packet.reject(timeline, e);
        }
    }

    /** Waits for the decoding and returns the finished window. */
    Window finish(@Nullable Window previous) throws CancelledException {
        waitingNumber = -1;
        window.carryFrom(previous);
        task.await();
        checkPatch();
        if (packet.state() == Packet.State.PRESENT) {
            window.join(packet.number(), packet.frames(), packet.isLast());
            patch();
            window.recover();
        }
        if (packet.state() == Packet.State.LOST) {
            window.conceal(packet.number(), packet.frames(), packet.isLast());
        }
        return window;
    }

    /** A packet with a malformed patch is lost whole, so that must be known before it touches the carried tail. */
    private void checkPatch() {
        if (packet.state() == Packet.State.PRESENT && packet.patchLength() > 0) {
            int frames = timeline.windowFrames(packet.number(), packet.frames(), packet.isLast());
            try {
                patches.check(
                        packet.bytes(), packet.patchOffset(), packet.patchLength(), window.samples().length, frames);
            } catch (MalformedPacketException e) {
                packet.reject(timeline, e);
            }
        }
    }

    private void patch() {
        if (packet.patchLength() > 0) {
            window.patch(patches, packet.bytes(), packet.patchOffset(), packet.patchLength());
        }
    }
}
