package dev.lapwing.cli.compare;

import dev.lapwing.model.StreamFormat;
import java.util.Arrays;

/** Finds where the long-term spectra of the two tracks end. */
final class BandwidthMeter {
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
        dither = spectrum.binPowerOfNoise(Math.pow(2, -2 * format.sourceType().bits()));
    }

    /** In hertz; 0 for silence. */
    record Result(int original, int coded) {}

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

    Result finish() {
        double floor = Math.max(RANGE * Arrays.stream(original).max().orElseThrow(), ABOVE_DITHER * dither * windows);
        int top = original.length - 1;
        while (top > 0 && original[top] <= floor) {
            top--;
        }
        return new Result(hertz(top), hertz(edge(floor)));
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
