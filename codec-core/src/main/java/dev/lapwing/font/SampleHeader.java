package dev.lapwing.font;

import java.nio.ByteBuffer;

/** What a font says of a sample, apart from its pitch. Both ends are exclusive, and {@code link} names its other side. */
public record SampleHeader(
        String name, long start, long end, long loopStart, long loopEnd, long rate, int link, int type) {
    /** Bits of the type. */
    public static final int RIGHT = 2;

    public static final int LEFT = 4;
    public static final int VORBIS = 0x10;
    public static final int ROM = 0x8000;

    static final int BYTES = 46;

    private static final int NAME_BYTES = 20;
    private static final int RATE = 36;
    private static final int LINK = 42;
    private static final int TYPE = 44;

    static SampleHeader read(byte[] table, int at) {
        ByteBuffer in = RiffChunk.fields(table);
        int points = at + NAME_BYTES;
        return new SampleHeader(
                RiffChunk.text(table, at, NAME_BYTES),
                Integer.toUnsignedLong(in.getInt(points)),
                Integer.toUnsignedLong(in.getInt(points + 4)),
                Integer.toUnsignedLong(in.getInt(points + 8)),
                Integer.toUnsignedLong(in.getInt(points + 12)),
                Integer.toUnsignedLong(in.getInt(at + RATE)),
                in.getChar(at + LINK),
                in.getChar(at + TYPE));
    }

    /** Overwrites the four points and the type of a row. */
    void write(byte[] table, int at) {
        int points = at + NAME_BYTES;
        RiffChunk.fields(table)
                .putInt(points, (int) start)
                .putInt(points + 4, (int) end)
                .putInt(points + 8, (int) loopStart)
                .putInt(points + 12, (int) loopEnd)
                .putChar(at + TYPE, (char) type);
    }

    public boolean is(int typeBit) {
        return (type & typeBit) != 0;
    }

    /** Returns the header of the same sample as plain PCM at another place. */
    public SampleHeader at(long start, long end, long loopStart, long loopEnd) {
        return new SampleHeader(name, start, end, loopStart, loopEnd, rate, link, type & ~VORBIS);
    }
}
