package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.internal.Downmixer;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The part of the audio that the page shows and plays, in the original and in every version. */
final class Audition {
    /** The longest that it gets. */
    static final int SECONDS = 30;

    private final Span span;
    private final Scratch scratch;
    private final StreamFormat format;
    private final int sampleRate;
    private final AudioPacker packer;
    private final Map<String, Attachment> attachments = new LinkedHashMap<>();
    private final List<Json> versions = new ArrayList<>();

    Audition(List<Comparison> comparisons, Span span, Scratch scratch) {
        this.span = span;
        this.scratch = scratch;
        Pair first = comparisons.get(0).pair();
        format = first.format();
        sampleRate = format.sampleRate();
        packer = new AudioPacker(peak(comparisons));
        addOriginal(first);
        for (Comparison comparison : comparisons) {
            versions.add(addVersion(comparison, "-" + versions.size()));
        }
    }

    private static double peak(List<Comparison> comparisons) {
        return comparisons.stream()
                .map(Comparison::error)
                .mapToDouble(error -> Math.max(error.peakSignal(), error.peakError()))
                .max()
                .orElseThrow();
    }

    private void addOriginal(Pair pair) {
        Spectrogram spectrogram = new Spectrogram(sampleRate, span.frames());
        try (Attachment audio = new Attachment(scratch)) {
            Piece.walk(pair, span, piece -> {
                spectrogram.add(piece, piece.original);
                audio.write(packer.pack(playable(piece.original), piece.frames));
            });
            attachments.put("audio", audio);
        }
        attachments.put("spectrum", Attachment.of(spectrogram.shades(), scratch));
    }

    private Json addVersion(Comparison comparison, String suffix) {
        Pair pair = comparison.pair();
        Spectrogram decoded = new Spectrogram(sampleRate, span.frames());
        Spectrogram error = new Spectrogram(sampleRate, span.frames());
        try (Attachment audio = new Attachment(scratch)) {
            Piece.walk(pair, span, piece -> {
                decoded.add(piece, piece.coded);
                error.add(piece, piece.error());
                audio.write(packer.pack(playable(piece.coded), playable(piece.original), piece.frames));
            });
            attachments.put("audio" + suffix, audio);
        }
        attachments.put("spectrum" + suffix, Attachment.of(decoded.shades(), scratch));
        attachments.put("error" + suffix, Attachment.of(error.shades(), scratch));
        MaskSummary mask = comparison.ratios().over(span);
        return new Json()
                .put("curve", mask.curve().json())
                .put("worstMoments", mask.worstMomentsJson())
                .put("blocks", pair.coded().blocks(span, pair.delay()));
    }

    private float[][] playable(float[][] rows) {
        return rows.length > 2 ? new Downmixer(format, Downmix.STEREO).mix(rows) : rows;
    }

    /** By the ids of their elements in the page. */
    Map<String, Attachment> attachments() {
        return attachments;
    }

    Json version(int index) {
        return versions.get(index);
    }

    Json json() {
        return new Json()
                .put("start", span.start())
                .put("frames", span.frames())
                .put("channels", Math.min(2, format.channels()))
                .put("step", packer.step())
                .put("rows", Spectrogram.ROWS)
                .put("floorDb", Spectrogram.FLOOR_DB);
    }
}
