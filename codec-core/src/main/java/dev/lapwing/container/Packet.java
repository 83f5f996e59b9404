package dev.lapwing.container;

import dev.lapwing.model.Damage;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** One packet (section 2.3), or the place of a lost one, or the end of the stream. Reused from packet to packet. */
public final class Packet {
    /** What a reader found where a packet was due. */
    public enum State {
        /** The packet, with a true CRC. */
        PRESENT,
        /** Damage in its place. */
        LOST,
        /** The end of the stream. */
        END
    }

    private static final byte[] NOTHING = new byte[0];

    private State state = State.END;
    private long number;
    private int frames;
    private boolean last;
    private @Nullable Damage damage;
    private long startByte;
    private long endByte;
    private byte[] bytes = NOTHING;
    private byte[] ownBytes = NOTHING;
    private int patchOffset;
    private int patchLength;
    private int payloadLength;

    /** Returns what was found. */
    public State state() {
        return state;
    }

    /** Returns the packet's place in the stream, from 0. */
    public long number() {
        return number;
    }

    /** Returns how many frames it holds. The lost packet that stands for a cut-off end has none. */
    public int frames() {
        return frames;
    }

    /** Returns whether no packet follows. */
    public boolean isLast() {
        return last;
    }

    /** Returns the damage that took this packet, or that lies between it and the one before. */
    public @Nullable Damage damage() {
        return damage;
    }

    /** Returns the array that holds the patch and the payload. It is the reader's, until {@link #detach}. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns where the patch starts. */
    public int patchOffset() {
        return patchOffset;
    }

    /** Returns the size of the patch, which is 0 if there is none. */
    public int patchLength() {
        return patchLength;
    }

    /** Returns where the payload starts. */
    public int payloadOffset() {
        return patchOffset + patchLength;
    }

    /** Returns the size of the payload. */
    public int payloadLength() {
        return payloadLength;
    }

    /** Copies the bytes, so that they outlast the reader's next move. */
    public void detach() {
        int length = patchLength + payloadLength;
        if (ownBytes.length < length) {
            ownBytes = new byte[length + length / 4];
        }
        System.arraycopy(bytes, patchOffset, ownBytes, 0, length);
        bytes = ownBytes;
        patchOffset = 0;
    }

    /** Gives up a packet whose content turned out to be malformed, in spite of its CRC. */
    public void reject(Timeline timeline, RuntimeException fault) {
        String cause = "a packet is malformed: " + fault.getMessage();
        long from = damage == null ? startByte : damage.startByte();
        long startFrame = timeline.firstFrameTouching(number);
        long endFrame = last ? timeline.firstFrame(number) + frames : timeline.firstFrameClearOf(number);
        setAbsent(State.LOST, number, frames, last, new Damage(from, endByte, startFrame, endFrame, cause));
    }

    static int write(long number, int frames, boolean last, byte[] patch, byte[] payload, OutputStream out)
            throws IOException {
        FieldWriter body = new FieldWriter().varint(number);
        if (last) {
            body.varint(frames);
        }
        if (patch.length > 0) {
            body.varint(patch.length).bytes(patch);
        }
        int kind = Framing.PACKET | (last ? Framing.LAST_FLAG : 0) | (patch.length > 0 ? Framing.PATCH_FLAG : 0);
        return Framing.write(kind, body.bytes(payload), out);
    }

    /** Parses the record that has just been read, and returns whether it is well formed. */
    boolean read(RecordReader record, int packetFrames) {
        FieldReader fields = record.body();
        state = State.PRESENT;
        damage = null;
        startByte = record.start();
        endByte = record.end();
        number = fields.varint();
        last = (record.kind() & Framing.LAST_FLAG) != 0;
        frames = last ? (int) fields.varint(packetFrames) : packetFrames;
        patchLength = (record.kind() & Framing.PATCH_FLAG) != 0 ? fields.skipCounted() : 0;
        bytes = fields.array();
        patchOffset = fields.position() - patchLength;
        payloadLength = fields.remaining();
        return fields.isValid() && frames > 0;
    }

    void setDamage(@Nullable Damage before) {
        damage = before;
    }

    void setAbsent(State reason, long place, int frameCount, boolean isLast, @Nullable Damage cause) {
        state = reason;
        number = place;
        frames = frameCount;
        last = isLast;
        damage = cause;
        bytes = NOTHING;
        patchOffset = 0;
        patchLength = 0;
        payloadLength = 0;
    }
}
