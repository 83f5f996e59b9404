package dev.lapwing.io.ogg;

import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.TrailingTags;
import dev.lapwing.io.tags.VorbisComments;
import dev.lapwing.io.vorbis.Identification;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The audio packets of an Ogg file. Vorbis streams that follow each other in one format count as one. */
final class VorbisChain {
    private final ByteSource source;
    private final MetadataCollector metadata;
    private final Queue<VorbisStream.Piece> pieces = new ArrayDeque<>();
    private final VorbisStream first;
    private VorbisStream current;
    private long earlierBytes;
    private boolean ended;

    /** Reads up to the end of the first stream's headers, and its comments if {@code tags} are wanted. */
    VorbisChain(ByteSource source, MetadataCollector metadata, boolean tags) throws IOException {
        this.source = source;
        this.metadata = metadata;
        Page start = findFirst();
        first = begin(start);
        current = first;
        passComments(start, tags);
        while (!first.hasHeaders()) {
            Page page = Page.next(source);
            if (page == null) {
                throw malformed("is cut short in its headers");
            }
            pieces.addAll(first.accept(page));
        }
    }

    VorbisStream first() {
        return first;
    }

    /** Returns the size of the codebooks and the audio so far. */
    long codedBytes() {
        return earlierBytes + current.codedBytes();
    }

    /** Returns the next packet, or null at the end. */
    VorbisStream.@Nullable Piece next() throws IOException {
        while (pieces.isEmpty() && !ended) {
            Page page = Page.next(source);
            if (page == null) {
                finish();
            } else if (page.isFirst()) {
                beginLink(page);
            } else {
                pieces.addAll(current.accept(page));
            }
        }
        return pieces.poll();
    }

    private Page findFirst() throws IOException {
        for (Page page = Page.next(source); page != null && page.isFirst(); page = Page.next(source)) {
            if (Identification.isAt(page.body(), 0)) {
                return page;
            }
        }
        throw malformed("is cut short in its headers");
    }

    private VorbisStream begin(Page page) throws IOException {
        Identification header = Identification.parse(new Packets()
                .endingOn(page).stream().findFirst().orElseThrow(() -> malformed("is cut short in its headers")));
        OpenAudio.checkShape(header.sampleRate(), header.channels(), source.position());
        return new VorbisStream(page, header, metadata::warn);
    }

    private void beginLink(Page page) throws IOException {
        if (!Identification.isAt(page.body(), 0)) {
            return;
        }
        VorbisStream link = begin(page);
        if (link.header().channels() == first.header().channels()
                && link.header().sampleRate() == first.header().sampleRate()) {
            earlierBytes = codedBytes();
            current = link;
            passComments(page, false);
        } else {
            metadata.warn("goes on with another rate or number of channels; that part was left out");
            ended = true;
        }
    }

    private void passComments(Page start, boolean read) throws IOException {
        CommentPacket comments = new CommentPacket(() -> nextPageOf(start.serial()));
        if (read) {
            ByteSource packet = new ByteSource(comments);
            packet.discard(Identification.SIGNATURE_BYTES);
            VorbisComments.read(packet, Long.MAX_VALUE, metadata);
        }
        Page rest = comments.rest();
        if (rest != null) {
            pieces.addAll(current.accept(rest));
        }
    }

    private @Nullable Page nextPageOf(int serial) throws IOException {
        Page page = Page.next(source);
        for (; page != null && page.serial() != serial; page = Page.next(source)) {
            if (page.isFirst() && Identification.isAt(page.body(), 0)) {
                metadata.warn(TrailingTags.SECOND_AUDIO);
            }
        }
        return page;
    }

    private void finish() throws IOException {
        ended = true;
        ByteBuffer ahead = source.peek(TrailingTags.LOOK_AHEAD);
        if (!current.hasEnded()) {
            if (ahead.limit() >= "OggS".length() && !TrailingTags.startAt(ahead, 0)) {
                throw malformed("is damaged: an Ogg page is missing");
            }
            metadata.warn(TrailingTags.CUT_SHORT);
        }
        TrailingTags.readToEnd(source, metadata);
    }

    private MalformedAudioException malformed(String problem) {
        return new MalformedAudioException(problem, source.position());
    }
}
