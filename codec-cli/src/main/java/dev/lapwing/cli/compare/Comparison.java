package dev.lapwing.cli.compare;

import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Text;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Everything that is measured of one coded version, over the whole length of the original. */
record Comparison(
        AlignedPair pair,
        Piece.Lengths lengths,
        ErrorMeter.Levels error,
        MaskRatios ratios,
        MaskSummary mask,
        BandwidthMeter.Cutoffs bandwidth) {

    static Comparison of(AlignedPair pair, Scratch scratch) {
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

    /** Measures the error sample by sample, over all channels together. */
    static final class ErrorMeter {
        private static final int SEGMENTS_PER_SECOND = 50;
        // Without bounds, one nearly silent or flawless segment would decide the mean.
        private static final double WORST_SEGMENT_DB = -10;
        private static final double BEST_SEGMENT_DB = 100;

        private final int segmentFrames;
        private double signal;
        private double noise;
        private double peakSignal;
        private double peakError;
        private double segmentSignal;
        private double segmentNoise;
        private double segmentSum;
        private long segments;

        ErrorMeter(int sampleRate) {
            segmentFrames = sampleRate / SEGMENTS_PER_SECOND;
        }

        /** Without error the SNR is infinite, and without a segment that sounds the segmental SNR is NaN. */
        record Levels(double snrDb, double segmentalSnrDb, double peakError, double peakSignal) {}

        void add(Piece piece) {
            for (int from = 0; from < piece.frames; ) {
                int room = segmentFrames - (int) ((piece.start + from) % segmentFrames);
                int frames = Math.min(room, piece.frames - from);
                for (int c = 0; c < piece.original.length; c++) {
                    add(piece.original[c], piece.coded[c], Piece.MARGIN + from, frames);
                }
                if (frames == room) {
                    endSegment();
                }
                from += frames;
            }
        }

        private void add(float[] original, float[] coded, int from, int frames) {
            for (int i = from; i < from + frames; i++) {
                double sample = original[i];
                double error = coded[i] - sample;
                segmentSignal += sample * sample;
                segmentNoise += error * error;
                peakSignal = Math.max(peakSignal, Math.abs(sample));
                peakError = Math.max(peakError, Math.abs(error));
            }
        }

        private void endSegment() {
            if (segmentSignal > 0) {
                double snr = Decibels.of(segmentSignal / segmentNoise);
                segmentSum += Math.max(WORST_SEGMENT_DB, Math.min(snr, BEST_SEGMENT_DB));
                segments++;
            }
            signal += segmentSignal;
            noise += segmentNoise;
            segmentSignal = 0;
            segmentNoise = 0;
        }

        Levels finish() {
            endSegment();
            double snr = noise == 0 ? Double.POSITIVE_INFINITY : Decibels.of(signal / noise);
            return new Levels(snr, segmentSum / segments, peakError, peakSignal);
        }
    }

    /** Finds where the long-term spectra of the two tracks end. */
    static final class BandwidthMeter {
        /** Content counts down to 90 dB below the original's strongest frequency. */
        private static final double RANGE = 1e-9;
        /** It must also be 10 dB above the dither of the original's bit depth. */
        private static final double ABOVE_DITHER = 10;
        /** A frequency is kept if the coded track is less than 10 dB below the original there. */
        private static final double KEPT = 0.1;

        private final int sampleRate;
        private final Spectrum spectrum;
        private final double[] original;
        private final double[] coded;
        private final double dither;
        private long windows;

        BandwidthMeter(StreamFormat format) {
            sampleRate = format.sampleRate();
            spectrum = new Spectrum(sampleRate);
            original = spectrum.newBins();
            coded = spectrum.newBins();
            // Triangular dither and rounding together have the power of half a step, squared.
            dither = spectrum.binPowerOfNoise(
                    Math.pow(2, -2 * format.sourceType().bits()));
        }

        /** In hertz; 0 for silence. */
        record Cutoffs(int original, int coded) {}

        void add(Piece piece) {
            int size = spectrum.size();
            // Windows stay inside the audio if they can, because its abrupt ends spread over all frequencies.
            int first = piece.start == 0 ? Math.min(size, piece.frames) / 2 : size / 2;
            int last = Math.max(piece.frames - size / 2, piece.start == 0 ? first : 0);
            for (int centre = first; centre <= last; centre += size / 2) {
                spectrum.add(piece.original, Piece.MARGIN + centre, original);
                spectrum.add(piece.coded, Piece.MARGIN + centre, coded);
                windows++;
            }
        }

        Cutoffs finish() {
            double floor =
                    Math.max(RANGE * Arrays.stream(original).max().orElseThrow(), ABOVE_DITHER * dither * windows);
            int top = original.length - 1;
            while (top > 0 && original[top] <= floor) {
                top--;
            }
            return new Cutoffs(hertz(top), hertz(edge(floor)));
        }

        /**
         * The bin below which kept frequencies most outnumber lost ones: a few stray ones above a low-pass do not move it.
         */
        private int edge(double floor) {
            int edge = 0;
            int lead = 0;
            int greatestLead = 0;
            for (int bin = 0; bin < original.length; bin++) {
                if (original[bin] > floor) {
                    lead += coded[bin] >= KEPT * original[bin] ? 1 : -1;
                }
                if (lead > greatestLead) {
                    greatestLead = lead;
                    edge = bin;
                }
            }
            return edge;
        }

        private int hertz(int bin) {
            return (int) ((long) bin * sampleRate / spectrum.size());
        }
    }
}
