package dev.lapwing.io.wav;

import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.UnsupportedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.chunks.ChunkedReader.Layout;
import dev.lapwing.io.pcm.Coding;
import dev.lapwing.io.pcm.ImaAdpcm;
import dev.lapwing.io.pcm.MicrosoftAdpcm;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.pcm.PcmCoding;
import dev.lapwing.io.pcm.PcmCoding.Kind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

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

    private final long position;
    private final int channels;
    private final long sampleRate;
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
        body.getInt(); // Bytes per second, which is redundant and often wrong.
        blockBytes = Fields.takeUnsignedShort(body);
        bits = body.remaining() < 2 ? 0 : Fields.takeUnsignedShort(body);
        Fields.take(body, 2); // The extension's size, likewise.
        extension = Fields.take(body, body.remaining());
        extensible = statedTag == EXTENSIBLE && extension.limit() >= EXTENSION_BYTES;
        // The GUID starts with the tag as 32 bits; big-endian writers disagree on which half holds it.
        tag = extensible ? (extension.getShort(6) | extension.getShort(8)) & 0xFFFF : statedTag;
    }

    static FormatChunk parse(ByteBuffer body, long position) {
        return new FormatChunk(body, position);
    }

    /** Chooses the coding, for which it may look at up to {@code size} bytes of the audio. */
    Layout layout(ByteSource audio, long size) throws IOException {
        OpenAudio.checkShape(sampleRate, channels, position);
        Coding coding =
                switch (tag) {
                    case PCM, EXTENSIBLE -> integers(audio, size);
                    case FLOAT -> floats();
                    case A_LAW -> pcm(Kind.A_LAW, 1);
                    case MU_LAW -> pcm(Kind.MU_LAW, 1);
                    case IMA_ADPCM -> adpcm(new ImaAdpcm(channels, blockBytes));
                    case MICROSOFT_ADPCM -> adpcm(new MicrosoftAdpcm(channels, blockBytes, predictorTaps()));
                    default -> throw new UnsupportedAudioException(nameOf(tag));
                };
        return new Layout((int) sampleRate, extensible ? extension.getInt(2) : OpenAudio.impliedMask(channels), coding);
    }

    /** Returns the bytes per sample. The block size knows of padding, but only counts if it can be right. */
    private int width() {
        int least = (bits + 7) / 8;
        int slot = blockBytes / channels;
        boolean padded = blockBytes % channels == 0 && slot > least && (bits == 0 || (bits > 16 && slot == 4));
        return padded ? slot : least;
    }

    private Coding integers(ByteSource audio, long size) throws IOException {
        int width = width();
        if (width < 1 || width > 8) {
            throw new MalformedAudioException("claims samples of " + bits + " bits", position);
        }
        if (width == 4 && bits == 24 && !extensible && !fillsTopBytes(audio, size)) {
            return pcm(Kind.LOW_24, width);
        }
        return pcm(width == 1 ? Kind.UNSIGNED : Kind.SIGNED, width);
    }

    /** The standard puts 24 bits at the top of four bytes and ALSA at the bottom, under the same header. */
    private boolean fillsTopBytes(ByteSource audio, long size) throws IOException {
        ByteBuffer samples =
                audio.peek((int) Math.min(size, ByteSource.LOOK_AHEAD)).order(extension.order());
        int used = 0;
        while (samples.remaining() >= Integer.BYTES) {
            used |= samples.getInt();
        }
        return used != 0 && (used & 0xFF) == 0;
    }

    private Coding floats() throws IOException {
        if (width() != Float.BYTES && width() != Double.BYTES) {
            throw new UnsupportedAudioException(bits + "-bit floats");
        }
        return pcm(Kind.FLOAT, width());
    }

    private Coding pcm(Kind kind, int width) {
        return new PcmCoding(kind, width, extension.order(), channels);
    }

    private Coding adpcm(Coding coding) throws IOException {
        if (bits != 4 && bits != 0) {
            throw new UnsupportedAudioException(bits + "-bit ADPCM");
        }
        if (coding.framesInBlock(blockBytes) == 0) {
            throw new MalformedAudioException("claims ADPCM blocks of " + blockBytes + " bytes", position);
        }
        return coding;
    }

    private ByteBuffer predictorTaps() {
        int start = extensible ? extension.limit() : Math.min(4, extension.limit());
        return extension.slice(start, extension.limit() - start).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String nameOf(int tag) {
        return switch (tag) {
            case 0x50 -> "MP2";
            case 0x55 -> "MP3";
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
            case 0x566F, 0x674F, 0x6750, 0x6751, 0x676F, 0x6770, 0x6771 -> "Vorbis";
            case 0x704F -> "Opus";
            case 0xF1AC -> "FLAC inside WAV";
            default -> "audio with the WAV format tag 0x" + Integer.toHexString(tag);
        };
    }
}
