package dev.lapwing.io.ogg;

import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.pcm.ChannelOrder;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.VorbisComments;
import dev.lapwing.io.vorbis.BadHeaderException;
import dev.lapwing.io.vorbis.Identification;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;

/** Reads Ogg Vorbis, and the tags of Ogg Opus. */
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

    private static final String OPUS_TAGS = "OpusTags";

    private final ByteSource source;
    private final MetadataCollector metadata;

    public OggReader(ByteSource source, MetadataCollector metadata) {
        this.source = source;
        this.metadata = metadata;
    }

    public OpenAudio open() throws IOException {
        try {
            long frames = source.canSeek() ? measure() : OpenAudio.UNKNOWN;
            VorbisChain chain = new VorbisChain(source, metadata);
            ByteBuffer comments = chain.first().comments();
            Fields.take(comments, Identification.SIGNATURE_BYTES);
            VorbisComments.read(comments, metadata);
            int channels = chain.first().header().channels();
            ChannelOrder order =
                    channels > LAYOUTS.size() ? ChannelOrder.ofMask(0) : ChannelOrder.of(LAYOUTS.get(channels - 1));
            int rate = (int) chain.first().header().sampleRate();
            StreamFormat format = new StreamFormat(rate, channels, order.mask(), SampleType.INT16);
            return new OpenAudio(
                    "Ogg Vorbis", format, frames, source.canSeek(), true, order.sort(() -> next(chain, channels)));
        } catch (BadHeaderException e) {
            throw located(e);
        }
    }

    /** Reads the comments of an Opus stream, if that is what the source begins with. */
    public void readOpusTags() throws IOException {
        Page page = Page.isNext(source) ? Page.read(source) : null;
        if (page == null || !Fields.matches(page.body(), 0, "OpusHead")) {
            return;
        }
        Packets packets = new Packets();
        packets.endingOn(page);
        List<byte[]> ended = List.of();
        while (ended.isEmpty() && Page.isNext(source) && (page = Page.read(source)) != null) {
            ended = packets.endingOn(page);
        }
        if (!ended.isEmpty() && Fields.matches(ByteBuffer.wrap(ended.get(0)), 0, OPUS_TAGS)) {
            VorbisComments.read(ByteBuffer.wrap(ended.get(0)).position(OPUS_TAGS.length()), metadata);
        }
    }

    /** The last page's position is not the length if the stream starts late or is a chain, so all pages are counted. */
    private long measure() throws IOException {
        long start = source.position();
        VorbisChain chain = new VorbisChain(source, metadata);
        long frames = 0;
        for (VorbisStream.Piece piece = chain.next(); piece != null; piece = chain.next()) {
            frames += piece.frames();
        }
        source.seek(start);
        return frames;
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
