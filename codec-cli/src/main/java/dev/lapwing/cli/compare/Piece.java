package dev.lapwing.cli.compare;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * A stretch of both tracks, lined up. Each row holds {@link #MARGIN} frames of context, the piece's own frames, and at
 * least as much context again.
 */
final class Piece {
    /** Longer than the reach of the masking model, and than half of any spectrum's window. */
    static final int MARGIN = 32 * MaskRatios.HOP;

    private static final int SAMPLES = 1 << 19;

    final float[][] original;
    final float[][] coded;
    /** Counted from the start of the walk. */
    long start;

    int frames;

    private Piece(int channels, int capacity) {
        original = new float[channels][capacity + 2 * MARGIN];
        coded = new float[channels][capacity + 2 * MARGIN];
    }

    /** The lengths of the two tracks. */
    record Lengths(long original, long coded) {}

    /** Walks the whole original. */
    static Lengths walk(AlignedPair pair, Consumer<Piece> visitor) {
        try (TrackReader original = pair.readOriginal(-MARGIN);
                TrackReader coded = pair.readCoded(-MARGIN)) {
            walk(pair, original, coded, new Span(0, Long.MAX_VALUE), visitor);
            return new Lengths(original.finish(), coded.finish());
        }
    }

    /** Walks a part of the original. The piece is reused from one visit to the next. */
    static void walk(AlignedPair pair, Span span, Consumer<Piece> visitor) {
        try (TrackReader original = pair.readOriginal(span.start() - MARGIN);
                TrackReader coded = pair.readCoded(span.start() - MARGIN)) {
            walk(pair, original, coded, span, visitor);
        }
    }

    private static void walk(
            AlignedPair pair, TrackReader original, TrackReader coded, Span span, Consumer<Piece> visitor) {
        int channels = pair.format().channels();
        int capacity = Math.max(MARGIN, Integer.highestOneBit(SAMPLES / channels));
        Piece piece = new Piece(channels, capacity);
        for (int kept = 0; ; kept = 2 * MARGIN) {
            advance(piece.original, kept, original);
            advance(piece.coded, kept, coded);
            long left = original.end() - span.start() - piece.start;
            piece.frames = (int) Math.min(capacity, Math.min(left, span.frames() - piece.start));
            if (piece.frames <= 0) {
                return;
            }
            piece.silenceCodedOutside(-span.start() - piece.start, left);
            visitor.accept(piece);
            piece.start += capacity;
        }
    }

    private static void advance(float[][] rows, int kept, TrackReader reader) {
        for (float[] row : rows) {
            System.arraycopy(row, row.length - kept, row, 0, kept);
        }
        reader.fill(rows, kept);
    }

    /** What a codec adds before and after the original is delay and padding, not noise. */
    private void silenceCodedOutside(long from, long to) {
        for (float[] row : coded) {
            Arrays.fill(row, 0, (int) Math.max(0, MARGIN + from), 0);
            Arrays.fill(row, MARGIN + (int) Math.min(to, row.length - MARGIN), row.length, 0);
        }
    }

    /** The coded audio less the original, in new rows. */
    float[][] error() {
        float[][] error = new float[coded.length][coded[0].length];
        for (int c = 0; c < error.length; c++) {
            for (int i = 0; i < error[c].length; i++) {
                error[c][i] = coded[c][i] - original[c][i];
            }
        }
        return error;
    }
}
