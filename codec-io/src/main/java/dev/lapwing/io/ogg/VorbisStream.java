package dev.lapwing.io.ogg;

import dev.lapwing.io.vorbis.Identification;
import dev.lapwing.io.vorbis.VorbisDecoder;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One logical stream: its codebooks, then its packets, trimmed as its pages' positions say (Vorbis I, A.2). */
final class VorbisStream {
    static final String LOST_PAGES = "has lost Ogg pages, so some of its audio is missing";

    private static final long UNKNOWN = -1;

    /** A packet, of whose audio {@code frames} count after the first {@code skipped}. */
    record Piece(Supplier<FloatBuffer> audio, int skipped, int frames) {
        FloatBuffer decode(int channels) {
            return audio.get().slice(skipped * channels, frames * channels);
        }
    }

    private final int serial;
    private final Identification header;
    private final Consumer<String> warnings;
    private final Packets packets = new Packets();
    private @Nullable VorbisDecoder decoder;
    private int previousSize;
    private long position = UNKNOWN;
    private long codedBytes;
    private boolean ended;

    VorbisStream(Page firstPage, Identification header, Consumer<String> warnings) {
        this.serial = firstPage.serial();
        this.header = header;
        this.warnings = warnings;
    }

    Identification header() {
        return header;
    }

    boolean hasHeaders() {
        return decoder != null;
    }

    boolean hasEnded() {
        return ended;
    }

    long codedBytes() {
        return codedBytes;
    }

    /** Takes any page of the file, and returns the audio that it brings to this stream. */
    List<Piece> accept(Page page) throws IOException {
        if (page.serial() != serial) {
            if (ended && page.body().hasRemaining()) {
                warnings.accept("has pages after the end of its Vorbis stream, which were left out");
            }
            return List.of();
        }
        // A recording of a broadcast has a gap after its headers, and misses nothing.
        if (packets.hasGapBefore(page) && position != UNKNOWN) {
            warnings.accept(LOST_PAGES);
        }
        // Some encoders mark several pages as the last, and players read them all.
        ended |= page.isLast();
        List<Piece> pieces = new ArrayList<>();
        for (byte[] packet : packets.endingOn(page)) {
            codedBytes += packet.length;
            if (decoder == null) {
                decoder = new VorbisDecoder(header, packet);
            } else {
                add(decoder, packet, pieces);
            }
        }
        // The first packet completes no frame, and some muxers put it on the headers' page, whose position is 0.
        return pieces.stream().allMatch(piece -> piece.frames() == 0) ? pieces : trimmed(pieces, page.granule());
    }

    private void add(VorbisDecoder owner, byte[] packet, List<Piece> pieces) {
        int size = owner.blockSize(packet);
        if (size > 0) {
            pieces.add(new Piece(() -> owner.decode(packet), 0, VorbisDecoder.framesBetween(previousSize, size)));
            previousSize = size;
        }
    }

    /** Audio beyond a page's position is cut from the end of the last page, or from the start of the first. */
    private List<Piece> trimmed(List<Piece> pieces, long granule) {
        long frames = pieces.stream().mapToLong(Piece::frames).sum();
        long reached = Math.max(0, position) + frames;
        long surplus = granule < 0 ? 0 : Math.max(0, reached - granule);
        long skip = position == UNKNOWN && !ended ? surplus : 0;
        long keep = ended ? Math.max(0, frames - surplus) : frames;
        position = granule < 0 ? reached : granule;
        List<Piece> kept = new ArrayList<>();
        for (Piece piece : pieces) {
            int skipped = (int) Math.min(skip, piece.frames());
            int count = (int) Math.min(keep, piece.frames() - skipped);
            kept.add(new Piece(piece.audio(), skipped, count));
            skip -= skipped;
            keep -= count;
        }
        return kept;
    }
}
