package dev.lapwing.stream;

import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Timeline;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Finds the finished window for any frame, and with an executor decodes the packets after it meanwhile. */
final class WindowReader {
    private final ContainerReader container;
    private final Timeline timeline;
    private final DamageLog damage;
    private final @Nullable Executor executor;
    private final int depth;
    private final ArrayDeque<DecodingSlot> loaded = new ArrayDeque<>();
    private final ArrayDeque<DecodingSlot> idle = new ArrayDeque<>();
    private @Nullable DecodingSlot shown;
    private @Nullable Window window;
    private boolean endReached;

    WindowReader(ContainerReader container, DamageLog damage, @Nullable Executor executor) {
        this.container = container;
        this.damage = damage;
        this.executor = executor;
        timeline = container.timeline();
        long windowBytes = (long) Float.BYTES * container.format().channels() * timeline.packetFrames();
        depth = Task.parallelism(executor, 3 * windowBytes);
    }

    /** Returns the window that holds a frame, or null if the stream ends before it. It lasts until the next call. */
    @Nullable
    Window windowAt(long frame) throws IOException {
        Window current = window;
        if (current != null && current.contains(frame)) {
            return current;
        }
        if (endReached && frame >= container.frames()) {
            return null;
        }
        long first = timeline.firstPacketFor(frame);
        if (current == null || frame < current.origin() + current.begin() || first > current.number() + 1) {
            skipTo(first);
        }
        do {
            current = advance();
        } while (current != null && !current.contains(frame));
        endReached |= current == null;
        return current;
    }

    /** Withdraws the work that has not started. */
    void close() {
        for (DecodingSlot slot : loaded) {
            slot.task().withdraw();
        }
    }

    private @Nullable Window advance() throws IOException {
        Window previous = window;
        window = null;
        // Alone, one slot does for all packets: it decodes only when awaited, after its old tail has been carried.
        if (executor == null) {
            release();
        }
        while (loaded.size() < depth) {
            DecodingSlot slot = idle.isEmpty() ? new DecodingSlot(container.format(), timeline, executor) : idle.pop();
            slot.load(container);
            loaded.add(slot);
        }
        DecodingSlot next = loaded.element();
        if (executor != null) {
            for (DecodingSlot later : loaded) {
                next.task().passTimeWith(later.task());
            }
        }
        Window finished = next.isAtEnd() ? null : next.finish(previous);
        damage.meet(next.packet().damage());
        release();
        if (finished != null) {
            shown = loaded.remove();
        }
        window = finished;
        return finished;
    }

    private void skipTo(long packet) throws IOException {
        window = null;
        release();
        while (!loaded.isEmpty()) {
            DecodingSlot slot = loaded.element();
            if (slot.isWaitingWith(packet)) {
                return;
            }
            slot.task().discard();
            idle.push(loaded.remove());
        }
        container.seek(packet);
    }

    private void release() {
        if (shown != null) {
            idle.push(shown);
            shown = null;
        }
    }
}
