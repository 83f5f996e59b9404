package dev.lapwing.container;

import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.error.NewerVersionException;
import dev.lapwing.history.History;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Limits;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The start of a stream (section 2.1). The trailer repeats its fields.
 *
 * @param version of the format
 * @param format the shape of the audio
 * @param frames the length, or -1 if the writer did not know it
 * @param history the most packets that a section keeps, or -1 if no packet has links
 */
record Header(int version, StreamFormat format, long frames, int history) {
    private static final int NEWEST_VERSION = 3;

    /** Version 3 adds this to the history, and so never stores 0. */
    private static final int HISTORY_OFFSET = 2;

    private static final byte[] MAGIC = {'m', 'a', 'c', 'L'};
    private static final int HEAD_BYTES = MAGIC.length + 2;
    private static final List<SampleType> TYPES =
            List.of(SampleType.INT8, SampleType.INT16, SampleType.INT24, SampleType.INT32, SampleType.FLOAT32);

    Header withFrames(long length) {
        return new Header(version, format, length, history);
    }

    int write(OutputStream out) throws IOException {
        FieldWriter body = writeFields(new FieldWriter());
        return new FieldWriter().bytes(MAGIC).u8(version).u8(body.size()).writeChecked(body, out);
    }

    FieldWriter writeFields(FieldWriter fields) {
        fields.varint(format.sampleRate())
                .varint(format.channels())
                .varint(format.channelMask() & 0xFFFF_FFFFL)
                .u8(TYPES.indexOf(format.sourceType()))
                .varint(frames + 1);
        return version == 1 ? fields : fields.varint(version == 2 ? history : history + HISTORY_OFFSET);
    }

    /** Returns the header, or null if it is missing or damaged. */
    static @Nullable Header read(InputBuffer input) throws IOException {
        if (!hasMagic(input) || !hasTrueCrc(input)) {
            return null;
        }
        int version = input.byteAt(MAGIC.length);
        if (version > NEWEST_VERSION) {
            throw new NewerVersionException(version);
        }
        FieldReader fields = new FieldReader().reset(input.array(), input.indexOf(HEAD_BYTES), bodyBytes(input));
        Header header = readFields(fields, version);
        if (version > 1 && (header == null || !fields.isComplete())) {
            throw new DamagedStreamException(new Damage(0, size(input), 0, 0, "the header is malformed"), 0);
        }
        return fields.isComplete() ? header : null;
    }

    static @Nullable Header readFields(FieldReader fields, int version) throws LimitExceededException {
        fields.require(version >= 1 && version <= NEWEST_VERSION);
        long sampleRate = fields.varint();
        long channels = fields.varint();
        int mask = (int) fields.varint(0xFFFF_FFFFL);
        int type = fields.u8();
        long frames = fields.varint() - 1;
        long history = version == 1 ? -1 : version == 2 ? fields.varint() : fields.varint() - HISTORY_OFFSET;
        fields.require(history >= -1);
        if (!fields.isValid() || channels == 0 || type >= TYPES.size()) {
            return null;
        }
        if (sampleRate < Limits.MIN_SAMPLE_RATE) {
            throw new LimitExceededException("sample rate", sampleRate, Limits.MIN_SAMPLE_RATE);
        }
        MetadataBudget.check("sample rate", sampleRate, Limits.MAX_SAMPLE_RATE);
        MetadataBudget.check("number of channels", channels, Limits.MAX_CHANNELS);
        MetadataBudget.check("number of frames", frames, Limits.MAX_FRAMES);
        MetadataBudget.check("number of packets to keep", history, History.LONGEST_SECTION);
        StreamFormat format = new StreamFormat((int) sampleRate, (int) channels, mask, TYPES.get(type));
        Header header = new Header(version, format, frames, (int) history);
        MetadataBudget.check("size of the history in bytes", header.historyBytes(), Limits.MAX_HISTORY_BYTES);
        return header;
    }

    long historyBytes() {
        return Timeline.of(format).historyBytes(history, format.channels());
    }

    /** Returns whether an unreadable header is still recognisably ours: by its magic, or by the CRC of the rest. */
    static boolean isRecognisable(InputBuffer input) throws IOException {
        return hasMagic(input) || hasTrueCrc(input);
    }

    /** Returns the size of a header that has just been read. */
    static int size(InputBuffer input) {
        return HEAD_BYTES + bodyBytes(input) + Framing.CRC_BYTES;
    }

    /** Returns whether the trailer's copy tells the same story. */
    boolean agreesWith(Header copy) {
        // Field by field, because linking a record's own equals costs a cold JVM tens of milliseconds.
        return version == copy.version
                && format.sampleRate() == copy.format.sampleRate()
                && format.channels() == copy.format.channels()
                && format.channelMask() == copy.format.channelMask()
                && format.sourceType() == copy.format.sourceType()
                && history == copy.history
                && (frames < 0 || frames == copy.frames);
    }

    private static int bodyBytes(InputBuffer input) {
        return input.byteAt(HEAD_BYTES - 1);
    }

    private static boolean hasMagic(InputBuffer input) throws IOException {
        boolean matches = input.load(0, MAGIC.length);
        for (int i = 0; i < MAGIC.length && matches; i++) {
            matches = input.byteAt(i) == MAGIC[i];
        }
        return matches;
    }

    private static boolean hasTrueCrc(InputBuffer input) throws IOException {
        if (!input.load(0, HEAD_BYTES) || !input.load(0, size(input))) {
            return false;
        }
        int end = size(input) - Framing.CRC_BYTES;
        CRC32 crc = new CRC32();
        crc.update(MAGIC, 0, MAGIC.length);
        crc.update(input.array(), input.indexOf(MAGIC.length), end - MAGIC.length);
        FieldReader stored = new FieldReader().reset(input.array(), input.indexOf(end), Framing.CRC_BYTES);
        return stored.u32() == (int) crc.getValue();
    }
}
