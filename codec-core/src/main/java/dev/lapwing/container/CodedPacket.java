package dev.lapwing.container;

import dev.lapwing.history.Links;

/** A packet that is ready to be written (section 2.3). An empty patch takes no room. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CodedPacket(int frames, boolean last, Links links, byte[] patch, byte[] payload) {
    /** Returns the bytes that it adds to a stream, but for the few that depend on its place. */
    public int size() {
        return Framing.SMALLEST_PACKET_BYTES + patch.length + payload.length;
    }
}
