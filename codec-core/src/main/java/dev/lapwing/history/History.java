package dev.lapwing.history;

import dev.lapwing.entropy.MalformedPacketException;

/**
 * The kept packets of one section, which are entered in order. One thread may add packets while others read earlier
 * ones. Packets count from the section's first, and frames from that packet's first. Format, section 7.2.
 */
public final class History {
    /** The most packets in a section. */
    public static final int LONGEST_SECTION = 1024;

    /** What a stretch of frames is like, from the best to the worst. */
    public enum Condition {
        SOUND,
        /** Decoded, but predicted from damage. */
        SPOILT,
        LOST,
        /** Not kept, or outside the section. */
        ABSENT
    }

    private final int packetFrames;
    private final int tail;
    private final int capacity;
    /** By channel: the kept packets' segments, one after the other. */
    private final PackedSamples[] samples;

    private final Condition[] conditions = new Condition[LONGEST_SECTION];
    private final short[] slots = new short[LONGEST_SECTION];
    private long firstPacket = -1;
    private int entered;
    private int used;

    /** Takes all the memory for so many kept packets at once. */
    public History(int packetFrames, int tailFrames, int channels, int capacity) {
        this.packetFrames = packetFrames;
        this.capacity = capacity;
        tail = tailFrames;
        samples = new PackedSamples[channels];
        for (int channel = 0; channel < channels; channel++) {
            samples[channel] = new PackedSamples(capacity * packetFrames);
        }
    }

    /** Returns how many packets are accounted for, if this holds the section that starts with the given one. */
    public int entered(long sectionStart) {
        return sectionStart == firstPacket ? entered : 0;
    }

    /** Forgets the section, so that it can be entered anew. */
    public void clear() {
        firstPacket = -1;
    }

    /** Turns to a packet, and forgets any other section. The packets that were passed over are lost. */
    public void begin(long sectionStart, int packet, boolean kept) {
        if (sectionStart != firstPacket) {
            firstPacket = sectionStart;
            entered = 0;
            used = 0;
        }
        while (entered < packet) {
            conditions[entered++] = Condition.LOST;
        }
        if (entered == packet && !kept) {
            conditions[entered++] = Condition.ABSENT;
        } else if (kept && used == capacity && (entered == packet || conditions[packet] == Condition.LOST)) {
            throw new MalformedPacketException("more packets to keep than the " + capacity + " that the header states");
        }
    }

    /** Takes whole runs of a packet's segment, unless it is known. Its frames count from the packet's own first. */
    public void record(int packet, float[][] channels, int indexOfZero, int from, int to) {
        for (int channel = 0; channel < samples.length && packet == entered; channel++) {
            samples[channel].write(channels[channel], indexOfZero + from, used * packetFrames + tail + from, to - from);
        }
    }

    /** Ends a packet whose whole segment has been recorded. */
    public void finish(int packet, boolean spoilt) {
        if (packet == entered) {
            slots[packet] = (short) used++;
            conditions[entered++] = spoilt ? Condition.SPOILT : Condition.SOUND;
        }
    }

    /** Returns the worst condition of the packets that some frames depend on, of which none may follow a newest. */
    public Condition conditionOf(int from, int to, int newest) {
        // Only the stream's first packet has no overlap with one before.
        if (from < (firstPacket == 0 ? 0 : tail) || lastPacketFor(to) > newest) {
            return Condition.ABSENT;
        }
        Condition worst = Condition.SOUND;
        for (int packet = firstPacketFor(from); packet <= lastPacketFor(to); packet++) {
            worst = conditions[packet].compareTo(worst) > 0 ? conditions[packet] : worst;
        }
        return worst;
    }

    /** Returns the first packet that the frames from one on depend on. */
    public int firstPacketFor(int from) {
        return Math.max(0, from - tail) / packetFrames;
    }

    /** Returns the last packet that the frames before one depend on. */
    public int lastPacketFor(int to) {
        return (to - 1 + tail) / packetFrames;
    }

    /** Writes frames that are sound or spoilt to the start of an array. */
    public void read(int channel, int from, int to, float[] out) {
        for (int frame = from; frame < to; ) {
            int packet = (frame + tail) / packetFrames;
            int within = frame + tail - packet * packetFrames;
            int length = Math.min(to - frame, packetFrames - within);
            samples[channel].read(slots[packet] * packetFrames + within, out, frame - from, length);
            frame += length;
        }
    }
}
