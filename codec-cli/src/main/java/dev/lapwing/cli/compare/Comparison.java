package dev.lapwing.cli.compare;

import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Text;
import java.util.ArrayList;
import java.util.List;

/** Everything that is measured of one coded version, over the whole length of the original. */
record Comparison(
        Pair pair,
        Piece.Lengths lengths,
        ErrorMeter.Result error,
        MaskRatios ratios,
        MaskSummary mask,
        BandwidthMeter.Result bandwidth) {

    static Comparison of(Pair pair, Scratch scratch) {
        int sampleRate = pair.format().sampleRate();
        ErrorMeter error = new ErrorMeter(sampleRate);
        MaskRatios ratios = new MaskRatios(sampleRate, scratch);
        BandwidthMeter bandwidth = new BandwidthMeter(pair.format());
        Piece.Lengths lengths = Piece.walk(pair, piece -> {
            error.add(piece);
            ratios.add(piece);
            bandwidth.add(piece);
        });
        MaskSummary mask = ratios.over(new Span(0, lengths.original()));
        return new Comparison(pair, lengths, error.finish(), ratios, mask, bandwidth.finish());
    }

    String name() {
        return pair.coded().name();
    }

    int sampleRate() {
        return pair.format().sampleRate();
    }

    long frames() {
        return lengths.original();
    }

    /** Bits per second of the whole coded file. */
    long bitRate() {
        return bitRate(pair.coded(), lengths.coded());
    }

    private long bitRate(Track track, long frames) {
        return frames == 0 ? 0 : Math.round(8.0 * track.bytes() * sampleRate() / frames);
    }

    /** Sentences on how the tracks were lined up; none if they start and end together. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        int shift = Math.abs(pair.delay());
        if (shift != 0) {
            notes.add(Text.format(
                    "The coded audio is %s (%.1f ms) %s; it is compared without that delay.",
                    Words.count(shift, "frame"), 1000.0 * shift / sampleRate(), pair.delay() > 0 ? "late" : "early"));
        }
        long extra = lengths.coded() - pair.delay() - frames();
        if (extra > 0) {
            notes.add("It runs on for " + Words.count(extra, "frame") + " after the original; that is left out.");
        } else if (extra < 0) {
            notes.add("It ends " + Words.count(-extra, "frame") + " before the original; that counts as silence.");
        }
        return notes;
    }

    /** What all versions of the original have in common. */
    Json originalJson(String name) {
        return new Json()
                .put("sampleRate", sampleRate())
                .put("channels", pair.format().channels())
                .put("frames", frames())
                .put(
                        "original",
                        new Json()
                                .put("name", name)
                                .put("bytes", pair.original().bytes())
                                .put("bitrate", bitRate(pair.original(), frames()))
                                .put("bandwidthHz", bandwidth.original()));
    }

    /** Adds this version's figures to an object. */
    Json addTo(Json json) {
        pair.coded().quality().ifPresent(quality -> json.put("quality", quality));
        return json.put("name", name())
                .put("bytes", pair.coded().bytes())
                .put("bitrate", bitRate())
                .put("frames", frames())
                .put("codedFrames", lengths.coded())
                .put("delayFrames", pair.delay())
                .put("identical", error.peakError() == 0)
                .put("snrDb", Decibels.rounded(error.snrDb()))
                .put("segmentalSnrDb", Decibels.rounded(error.segmentalSnrDb()))
                .put("peakError", error.peakError())
                .put("meanNmrDb", Decibels.rounded(mask.meanDb()))
                .put("aboveMaskShare", mask.aboveShare())
                .put("bandwidthHz", bandwidth.coded())
                .put("worstMoments", mask.worstMomentsJson());
    }
}
