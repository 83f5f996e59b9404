package dev.lapwing.io;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import dev.lapwing.internal.Pcm.Kind;
import dev.lapwing.io.aiff.AiffReader;
import dev.lapwing.io.au.AuReader;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.chunks.ChunkStyle;
import dev.lapwing.io.flac.FlacReader;
import dev.lapwing.io.ogg.OggReader;
import dev.lapwing.io.pcm.BlockReader;
import dev.lapwing.io.pcm.Coding;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.pcm.PcmCoding;
import dev.lapwing.io.pcm.SampleSource;
import dev.lapwing.io.tags.Id3Reader;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.TrailingTags;
import dev.lapwing.io.wav.WavReader;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** Chooses the reader for audio that is not Lapwing's own. */
final class Readers {
    private Readers() {}

    static OpenAudio byContent(ByteSource source, MetadataCollector metadata) throws IOException {
        while (Id3Reader.readIfNext(source, metadata)) {
            TrailingTags.skipPadding(source);
        }
        ByteBuffer head = source.peek(Signatures.BYTES);
        Signatures.Container container = Signatures.container(head);
        if (container == null) {
            throw refusal(head, source.position());
        }
        return switch (container) {
            case RIFF -> new WavReader(source, metadata, ChunkStyle.LITTLE_ENDIAN).open("WAV");
            case RIFX -> new WavReader(source, metadata, ChunkStyle.BIG_ENDIAN).open("WAV");
            case WAVE64 -> new WavReader(source, metadata, ChunkStyle.WAVE64).open("WAV");
            case AIFF -> new AiffReader(source, metadata).open("AIFF");
            case AU -> new AuReader(source, metadata, ChunkStyle.BIG_ENDIAN).open("AU");
            case REVERSED_AU -> new AuReader(source, metadata, ChunkStyle.LITTLE_ENDIAN).open("AU");
            case FLAC -> new FlacReader(source, metadata).open();
            case OGG_VORBIS -> new OggReader(source, metadata).open();
            case LAPWING ->
                throw new MalformedAudioException("has an ID3 tag before its Lapwing header", source.position());
        };
    }

    static OpenAudio raw(ByteSource source, InputOptions.Raw raw, MetadataCollector metadata) throws IOException {
        OpenAudio.checkShape(raw.sampleRate(), raw.channels(), 0);
        Coding coding = coding(raw.encoding(), raw.channels());
        SampleSource blocks = new BlockReader(source, coding, Long.MAX_VALUE);
        int mask = OpenAudio.impliedMask(raw.channels());
        return new OpenAudio(
                "raw PCM",
                new StreamFormat(raw.sampleRate(), raw.channels(), mask, coding.sampleType()),
                source.canSeek() ? coding.framesIn(source.remaining()) : OpenAudio.UNKNOWN,
                source.canSeek(),
                false,
                () -> {
                    FloatBuffer samples = blocks.next();
                    if (source.position() % coding.blockBytes() != 0) {
                        metadata.warn("ends inside a frame; check the number of channels and the encoding");
                    }
                    return samples;
                });
    }

    private static Coding coding(RawEncoding encoding, int channels) {
        ByteOrder order = encoding.name().endsWith("BE") ? BIG_ENDIAN : LITTLE_ENDIAN;
        return switch (encoding) {
            case U8 -> new PcmCoding(Kind.UNSIGNED, 1, order, channels);
            case S8 -> new PcmCoding(Kind.SIGNED, 1, order, channels);
            case S16LE, S16BE -> new PcmCoding(Kind.SIGNED, 2, order, channels);
            case S24LE, S24BE -> new PcmCoding(Kind.SIGNED, 3, order, channels);
            case S32LE, S32BE -> new PcmCoding(Kind.SIGNED, 4, order, channels);
            case F32LE, F32BE -> new PcmCoding(Kind.FLOAT, 4, order, channels);
            case F64LE, F64BE -> new PcmCoding(Kind.FLOAT, 8, order, channels);
            case ALAW -> new PcmCoding(Kind.A_LAW, 1, order, channels);
            case MULAW -> new PcmCoding(Kind.MU_LAW, 1, order, channels);
        };
    }

    private static UnsupportedAudioException refusal(ByteBuffer head, long position) {
        String name = Signatures.foreign(head);
        if (name != null) {
            return new UnsupportedAudioException(name);
        }
        boolean empty = position == 0 && !head.hasRemaining();
        return new UnsupportedAudioException(
                empty ? "is empty" : "is not WAV, AIFF, AU, FLAC, Ogg Vorbis or Lapwing audio", null);
    }
}
