package dev.lapwing.io.ogg;

import dev.lapwing.io.bytes.Fields;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Puts one logical stream's packets together from its pages. */
final class Packets {
    /** Of a packet that is longer than any of audio or codebooks, only the start is kept. */
    private static final int LONGEST = 1 << 22;

    private final ByteArrayOutputStream partial = new ByteArrayOutputStream();
    private int nextSequence;

    /** Tells whether pages are missing before this one. */
    boolean hasGapBefore(Page page) {
        return !page.isFirst() && page.sequence() != nextSequence;
    }

    /** Returns the packets that end on a page. */
    List<byte[]> endingOn(Page page) {
        if (hasGapBefore(page) || !page.continuesPacket()) {
            partial.reset();
        }
        nextSequence = page.sequence() + 1;
        boolean headless = page.continuesPacket() && partial.size() == 0;
        List<byte[]> packets = new ArrayList<>();
        ByteBuffer body = page.body().duplicate();
        for (int i = 0; i < page.lacing().limit(); i++) {
            int size = page.lacing().get(i) & 0xFF;
            ByteBuffer segment = Fields.take(body, size);
            if (!headless && partial.size() < LONGEST) {
                partial.write(segment.array(), segment.arrayOffset(), size);
            }
            if (size < 255) {
                packets.add(partial.toByteArray());
                partial.reset();
                headless = false;
            }
        }
        return packets;
    }
}
