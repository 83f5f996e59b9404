package dev.lapwing.io.wav;

import dev.lapwing.internal.Pcm.Kind;
import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.UnsupportedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.chunks.ChunkedReader.Layout;
import dev.lapwing.io.pcm.ChannelOrder;
import dev.lapwing.io.pcm.Coding;
import dev.lapwing.io.pcm.ImaAdpcm;
import dev.lapwing.io.pcm.MicrosoftAdpcm;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.pcm.PcmCoding;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/** A WAV file's {@code fmt} chunk. */
final class FormatChunk {
    static final int PCM = 1;
    static final int FLOAT = 3;
    static final int EXTENSIBLE = 0xFFFE;

    private static final int MICROSOFT_ADPCM = 2;
    private static final int A_LAW = 6;
    private static final int MU_LAW = 7;
    private static final int IMA_ADPCM = 0x11;
    private static final int EXTENSION_BYTES = 22;
    private static final String VORBIS = "Vorbis";

    private final long position;
    private final int channels;
    private final long sampleRate;
    private final long bytesPerSecond;
    private final int blockBytes;
    private final int bits;
    private final ByteBuffer extension;
    private final boolean extensible;
    private final int tag;

    private FormatChunk(ByteBuffer body, long position) {
        this.position = position;
        int statedTag = Fields.takeUnsignedShort(body);
        channels = Fields.takeUnsignedShort(body);
        sampleRate = Fields.takeUnsignedInt(body);
        bytesPerSecond = Fields.takeUnsignedInt(body);
        blockBytes = Fields.takeUnsignedShort(body);
        bits = body.remaining() < 2 ? 0 : Fields.takeUnsignedShort(body);
        Fields.take(body, 2); // The extension's size, which is redundant and often wrong.
        extension = Fields.take(body, body.remaining());
        extensible = statedTag == EXTENSIBLE && extension.limit() >= EXTENSION_BYTES;
        // The GUID starts with the tag as 32 bits; big-endian writers disagree on which half holds it.
        tag = extensible ? (extension.getShort(6) | extension.getShort(8)) & 0xFFFF : statedTag;
    }

    static FormatChunk parse(ByteBuffer body, long position) {
        return new FormatChunk(body, position);
    }

    boolean isVorbis() {
        return nameOf(tag).equals(VORBIS);
    }

    /** Tells whether what a pipe shows of {@code size} bytes of audio is too little to choose the coding. */
    boolean isUndecided(ByteSource audio, long size) throws IOException {
        return hasSpareBits()
                && !audio.canSeek()
                && !Placement.of(audio, size, bits, extension.order()).isCertain();
    }

    /** Chooses the coding, for which it may look at up to {@code size} bytes of the audio. */
    Layout layout(ByteSource audio, long size, Consumer<String> warnings) throws IOException {
        OpenAudio.checkShape(sampleRate, channels, position);
        if (tag == EXTENSIBLE) {
            warnings.accept("has an extensible header that does not name its coding; it was read as integers");
        }
        Coding coding =
                switch (tag) {
                    case PCM, EXTENSIBLE -> hasSpareBits() ? placed(audio, size, warnings) : integers(audio, size);
                    case FLOAT -> floats();
                    case A_LAW -> pcm(Kind.A_LAW, 1);
                    case MU_LAW -> pcm(Kind.MU_LAW, 1);
                    case IMA_ADPCM -> adpcm(new ImaAdpcm(channels, blockBytes), warnings);
                    case MICROSOFT_ADPCM -> adpcm(new MicrosoftAdpcm(channels, blockBytes, predictorTaps()), warnings);
                    default -> throw new UnsupportedAudioException(nameOf(tag));
                };
        if (blockBytes != 0 && (coding.blockBytes() != blockBytes || isPadded(coding))) {
            warnings.accept("claims frames of " + blockBytes + " bytes for " + channels + " channels of " + bits
                    + " bits; they were read as " + coding.blockBytes() + " bytes");
        }
        int mask = extensible ? extension.getInt(2) : OpenAudio.impliedMask(channels);
        return new Layout((int) sampleRate, ChannelOrder.ofMask(mask), coding);
    }

    private boolean hasSpareBits() {
        return tag == PCM && bits > 16 && bits <= 24 && blockBytes == Integer.BYTES * channels;
    }

    private boolean isPadded(Coding coding) {
        return coding instanceof PcmCoding pcm && bits > 0 && pcm.width() > width() && !hasSpareBits();
    }

    /** Returns the bytes per sample. The block size is more often wrong than the bits are. */
    private int width() {
        return bits == 0 ? blockBytes / channels : (bits + 7) / 8;
    }

    private Coding integers(ByteSource audio, long size) throws IOException {
        int width = width();
        if (width < 1 || width > 8) {
            throw new MalformedAudioException("claims samples of " + bits + " bits", position);
        }
        if (bits == 32 && !extensible && extension.limit() == 2 && extension.getShort(0) == 1) {
            return new PcmCoding(Kind.FLOAT, width, extension.order(), channels, 15); // Cool Edit's "16.8 float".
        }
        int slot = blockBytes / channels;
        boolean padded = width > 1
                && slot > width
                && slot <= 8
                && bytesPerSecond == sampleRate * slot * channels
                && lowBytesAreZero(audio.peek((int) Math.min(size, ByteSource.LOOK_AHEAD)), slot, slot - width);
        return pcm(width == 1 ? Kind.UNSIGNED : Kind.SIGNED, padded ? slot : width);
    }

    private boolean lowBytesAreZero(ByteBuffer samples, int slot, int count) {
        int first = extension.order().equals(ByteOrder.LITTLE_ENDIAN) ? 0 : slot - count;
        for (int i = 0; i < samples.limit(); i++) {
            if (i % slot >= first && i % slot < first + count && samples.get(i) != 0) {
                return false;
            }
        }
        return Fields.firstNonZero(samples) < samples.limit();
    }

    private Coding placed(ByteSource audio, long size, Consumer<String> warnings) throws IOException {
        Placement placement = Placement.of(audio, size, bits, extension.order());
        if (placement == Placement.EITHER || placement == Placement.FLOAT) {
            warnings.accept("does not say how its " + bits + " bits lie in four bytes; they were read "
                    + (placement == Placement.FLOAT ? "as floats" : "from the top, as the standard has it"));
        }
        return switch (placement) {
            case BOTTOM -> new PcmCoding(Kind.SIGNED, Integer.BYTES, extension.order(), channels, Integer.SIZE - bits);
            case FLOAT -> new PcmCoding(Kind.FLOAT, Float.BYTES, extension.order(), channels, bits - 1);
            case TOP, SILENT, EITHER -> pcm(Kind.SIGNED, Integer.BYTES);
        };
    }

    private Coding floats() throws IOException {
        int width = bits > 16 && blockBytes == Float.BYTES * channels ? Math.max(width(), Float.BYTES) : width();
        if (width != Float.BYTES && width != Double.BYTES) {
            throw new UnsupportedAudioException(bits + "-bit floats");
        }
        return pcm(Kind.FLOAT, width);
    }

    private Coding pcm(Kind kind, int width) {
        return new PcmCoding(kind, width, extension.order(), channels);
    }

    private Coding adpcm(Coding coding, Consumer<String> warnings) throws IOException {
        if (bits != 4 && bits != 0) {
            throw new UnsupportedAudioException(bits + "-bit ADPCM");
        }
        if (coding.framesInBlock(blockBytes) == 0) {
            throw new MalformedAudioException("claims ADPCM blocks of " + blockBytes + " bytes", position);
        }
        int stated = extension.limit() < 2 ? 0 : Short.toUnsignedInt(extension.getShort(0));
        if (!extensible && stated != 0 && stated != coding.framesInBlock(blockBytes)) {
            warnings.accept("claims " + stated + " frames in each ADPCM block, but all "
                    + coding.framesInBlock(blockBytes) + " that fit were read");
        }
        return coding;
    }

    private ByteBuffer predictorTaps() {
        int start = extensible ? extension.limit() : Math.min(4, extension.limit());
        return extension.slice(start, extension.limit() - start).order(extension.order());
    }

    private static String nameOf(int tag) {
        return switch (tag) {
            case 0x50 -> "MP2";
            case 0x55 -> WavReader.WRAPPED_MP3;
            case 0x22 -> "TrueSpeech";
            case 0x31 -> "GSM 6.10";
            case 0x10, 0x17 -> "OKI ADPCM";
            case 0x20 -> "Yamaha ADPCM";
            case 0x14, 0x40, 0x45, 0x64 -> "G.726 ADPCM";
            case 0x65, 0x28F -> "G.722";
            case 0x92, 0x2000 -> "AC-3";
            case 0x08, 0x2001 -> "DTS";
            case 0xFF, 0x1600, 0x1610, 0x706D -> "AAC";
            case 0x160, 0x161, 0x162, 0x163 -> "Windows Media Audio";
            case 0x165, 0x166 -> "XMA";
            case 0x270 -> "ATRAC3";
            case 0x566F, 0x674F, 0x6750, 0x6751, 0x676F, 0x6770, 0x6771 -> VORBIS;
            case 0x704F -> "Opus";
            case 0xF1AC -> "FLAC inside WAV";
            default -> "audio with the WAV format tag 0x" + Integer.toHexString(tag);
        };
    }
}
