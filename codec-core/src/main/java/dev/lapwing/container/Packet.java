package dev.lapwing.container;

import dev.lapwing.history.History;
import dev.lapwing.history.Links;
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

    private final Links links = new Links();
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

    /** Returns how it hangs together with other packets. */
    public Links links() {
        return links;
    }

    /** Returns the number of its section's first packet, if it is in a section. */
    public long sectionStart() {
        return number - links.place();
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
        setAbsent(State.LOST, number, frames, last, damageFrom(from, timeline, cause));
    }

    /** Returns the damage of all frames that depend on this packet. */
    public Damage damage(Timeline timeline, String cause) {
        return damageFrom(startByte, timeline, cause);
    }

    private Damage damageFrom(long firstByte, Timeline timeline, String cause) {
        long endFrame = last ? timeline.firstFrame(number) + frames : timeline.firstFrameClearOf(number);
        return new Damage(firstByte, endByte, timeline.firstFrameTouching(number), endFrame, cause);
    }

    static int write(long number, CodedPacket packet, OutputStream out) throws IOException {
        FieldWriter body = new FieldWriter().varint(number);
        Links links = packet.links();
        byte[] patch = packet.patch();
        if (packet.last()) {
            body.varint(packet.frames());
        }
        if (links.inSection()) {
            body.varint(2L * links.place() + (links.isKept() ? 1 : 0)).varint(links.gap());
        }
        if (patch.length > 0) {
            body.varint(patch.length).bytes(patch);
        }
        int kind = Framing.PACKET
                | (packet.last() ? Framing.LAST_FLAG : 0)
                | (links.inSection() ? Framing.LINKS_FLAG : 0)
                | (patch.length > 0 ? Framing.PATCH_FLAG : 0);
        return Framing.write(kind, body.bytes(packet.payload()), out);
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
        links.clear();
        if ((record.kind() & Framing.LINKS_FLAG) != 0) {
            readLinks(fields);
        }
        patchLength = (record.kind() & Framing.PATCH_FLAG) != 0 ? fields.skipCounted() : 0;
        bytes = fields.array();
        patchOffset = fields.position() - patchLength;
        payloadLength = fields.remaining();
        return fields.isValid() && frames > 0;
    }

    private void readLinks(FieldReader fields) {
        int mark = (int) fields.varint(2 * Math.min(number, History.LONGEST_SECTION - 1) + 1);
        boolean kept = mark % 2 == 1;
        links.set(mark / 2, kept, (int) fields.varint(mark / 2));
        fields.require(!(kept && last));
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
        links.clear();
        bytes = NOTHING;
        patchOffset = 0;
        patchLength = 0;
        payloadLength = 0;
    }
}
