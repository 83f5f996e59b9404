package dev.lapwing.io.ogg;

import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.pcm.ChannelOrder;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.vorbis.BadHeaderException;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.List;

/** Reads Ogg Vorbis. */
public final class OggReader {
    /** The speakers for one to eight channels (Vorbis I, 4.3.9). */
    private static final List<String> LAYOUTS = List.of(
            "C",
            "L R",
            "L C R",
            "L R BL BR",
            "L C R BL BR",
            "L C R BL BR LFE",
            "L C R SL SR BC LFE",
            "L C R SL SR BL BR LFE");

    private final ByteSource source;
    private final MetadataCollector metadata;

    public OggReader(ByteSource source, MetadataCollector metadata) {
        this.source = source;
        this.metadata = metadata;
    }

    public OpenAudio open() throws IOException {
        long start = source.position();
        long frames = OpenAudio.UNKNOWN;
        if (source.canSeek()) {
            frames = measure();
            source.seek(start);
        }
        return open(frames);
    }

    /** Opens a stream whose length has been measured, or is unknown. */
    public OpenAudio open(long frames) throws IOException {
        try {
            VorbisChain chain = new VorbisChain(source, metadata, true);
            int channels = chain.first().header().channels();
            ChannelOrder order =
                    channels > LAYOUTS.size() ? ChannelOrder.ofMask(0) : ChannelOrder.of(LAYOUTS.get(channels - 1));
            int rate = (int) chain.first().header().sampleRate();
            StreamFormat format = new StreamFormat(rate, channels, order.mask(), SampleType.INT16);
            return new OpenAudio(
                    "Ogg Vorbis", format, frames, frames >= 0, true, order.sort(() -> next(chain, channels)));
        } catch (BadHeaderException e) {
            throw located(e);
        }
    }

    /** Reads to the end: the last page's position is not the length if the stream starts late or is a chain. */
    public long measure() throws IOException {
        try {
            VorbisChain chain = new VorbisChain(source, metadata, false);
            long frames = 0;
            for (VorbisStream.Piece piece = chain.next(); piece != null; piece = chain.next()) {
                frames += piece.frames();
            }
            long bytes = chain.codedBytes();
            metadata.setCodedSize(() -> bytes);
            return frames;
        } catch (BadHeaderException e) {
            throw located(e);
        }
    }

    private FloatBuffer next(VorbisChain chain, int channels) throws IOException {
        try {
            for (VorbisStream.Piece piece = chain.next(); piece != null; piece = chain.next()) {
                FloatBuffer samples = piece.decode(channels);
                if (samples.hasRemaining()) {
                    return samples;
                }
            }
            return FloatBuffer.allocate(0);
        } catch (BadHeaderException e) {
            throw located(e);
        }
    }

    private MalformedAudioException located(BadHeaderException e) {
        return new MalformedAudioException(String.valueOf(e.getMessage()), source.position());
    }
}
