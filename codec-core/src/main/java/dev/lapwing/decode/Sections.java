package dev.lapwing.decode;

import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Timeline;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.history.History;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Sets up a version 2 stream's history, and knows where decoding must resume for a seek to find it filled. */
public final class Sections {
    private Sections() {}

    /** Takes the memory now, so that a stream that opens also plays. Returns null for version 1. */
    public static @Nullable History historyFor(ContainerReader container, long limit) throws LimitExceededException {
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

    /** Returns the packet to go on from, so that the history is ready for another and all that follow it. It looks ahead with {@code packet}. */
    public static long resumePoint(ContainerReader container, History history, long target, Packet packet)
            throws IOException {
        container.seek(target);
        do {
            container.next(packet);
        } while (packet.state() == Packet.State.LOST && packet.number() < target + History.LONGEST_SECTION);
        if (!packet.links().inSection()) {
            return target;
        }
        // The last packet entered is decoded again, for the tail that it leaves to the next.
        return Math.min(target, packet.sectionStart() + Math.max(0, history.entered(packet.sectionStart()) - 1));
    }
}
