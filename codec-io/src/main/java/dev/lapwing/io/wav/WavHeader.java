package dev.lapwing.io.wav;

import static dev.lapwing.io.pcm.OpenAudio.UNKNOWN;

import dev.lapwing.internal.Pcm;
import dev.lapwing.io.bytes.ByteBuilder;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;

/** All that stands before the samples of a WAV file. Its size never changes, so that it can be written again. */
public final class WavHeader {
    private static final long MAX_SIZE = 0xFFFFFFFFL;
    private static final int DS64_BYTES = 28;

    private final StreamFormat format;
    private final int frameBytes;
    private final boolean roomForDs64;
    private ByteBuilder metadata;

    /** Lays out a header for {@code frames}, which may be unknown, and may be corrected later if it is patchable. */
    public WavHeader(StreamFormat format, ByteBuilder metadata, long frames, boolean patchable) {
        this.format = format;
        this.frameBytes = format.channels() * Pcm.of(format.sourceType()).width();
        this.metadata = metadata;
        this.roomForDs64 = frames == UNKNOWN ? patchable : riffSize(frames, 0) >= MAX_SIZE;
    }

    public int frameBytes() {
        return frameBytes;
    }

    /** Turns the metadata into filler, because a fuller version follows the audio. */
    public void blankMetadata() {
        if (metadata.size() > 0) {
            metadata = new ByteBuilder().chunk("JUNK", new ByteBuilder().zeros(metadata.size() - 8));
        }
    }

    /** Tells whether the header can state this length. */
    public boolean holds(long frames, int trailerBytes) {
        return roomForDs64 || riffSize(frames, trailerBytes) < MAX_SIZE;
    }

    /** Returns the header of a file with so many frames, and so many bytes of chunks after them. */
    public ByteBuilder build(long frames, int trailerBytes) {
        long riffSize = riffSize(frames, trailerBytes) + (roomForDs64 ? 8 + DS64_BYTES : 0);
        boolean rf64 = frames != UNKNOWN && riffSize >= MAX_SIZE;
        boolean sized = frames != UNKNOWN && !rf64;
        ByteBuilder header = new ByteBuilder().text(rf64 ? "RF64" : "RIFF");
        header.int32(sized ? riffSize : MAX_SIZE).text("WAVE");
        if (rf64) {
            ByteBuilder sizes = new ByteBuilder().int64(riffSize).int64(frames * frameBytes);
            header.chunk("ds64", sizes.int64(frames).int32(0));
        } else if (roomForDs64) {
            header.chunk("JUNK", new ByteBuilder().zeros(DS64_BYTES));
        }
        header.append(formatChunks(sized ? frames : MAX_SIZE)).append(metadata);
        return header.text("data").int32(sized ? frames * frameBytes : MAX_SIZE);
    }

    private long riffSize(long frames, int trailerBytes) {
        long audio = frames * frameBytes;
        return 4L + formatChunks(0).size() + metadata.size() + 8 + audio + (audio & 1) + trailerBytes;
    }

    private ByteBuilder formatChunks(long frames) {
        boolean floats = format.sourceType() == SampleType.FLOAT32;
        int tag = floats ? FormatChunk.FLOAT : FormatChunk.PCM;
        int bits = 8 * frameBytes / format.channels();
        int bytesPerSecond = format.sampleRate() * frameBytes;
        boolean extensible = format.channels() > 2
                || format.channelMask() != OpenAudio.impliedMask(format.channels())
                || (bits > 16 && !floats);
        ByteBuilder body = new ByteBuilder().int16(extensible ? FormatChunk.EXTENSIBLE : tag);
        body.int16(format.channels()).int32(format.sampleRate()).int32(bytesPerSecond);
        body.int16(frameBytes).int16(bits);
        if (extensible) {
            body.int16(22).int16(bits).int32(format.channelMask());
            body.int32(tag).int32(0x00100000).int64(0x719B3800AA000080L); // The tag as a GUID.
        } else if (floats) {
            body.int16(0);
        }
        ByteBuilder chunks = new ByteBuilder().chunk("fmt ", body);
        return floats ? chunks.chunk("fact", new ByteBuilder().int32(frames)) : chunks;
    }
}
