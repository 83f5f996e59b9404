package dev.lapwing.cli.compare;

import java.util.Arrays;

/** Finds where the long-term spectra of the two tracks end. */
final class BandwidthMeter {
    /** Content counts down to 90 dB below the original's strongest frequency. */
    private static final double RANGE = 1e-9;
    /** A frequency is kept if the coded track is less than 10 dB below the original there. */
    private static final double KEPT = 0.1;

    private final int sampleRate;
    private final Spectrum spectrum;
    private final double[] original;
    private final double[] coded;

    BandwidthMeter(int sampleRate) {
        this.sampleRate = sampleRate;
        spectrum = new Spectrum(sampleRate);
        original = spectrum.newBins();
        coded = spectrum.newBins();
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
        }
    }

    Result finish() {
        double floor = RANGE * Arrays.stream(original).max().orElseThrow();
        int top = original.length - 1;
        while (top > 0 && original[top] <= floor) {
            top--;
        }
        int kept = top;
        while (kept > 0 && (original[kept] <= floor || coded[kept] < KEPT * original[kept])) {
            kept--;
        }
        return new Result(hertz(top), hertz(kept));
    }

    private int hertz(int bin) {
        return (int) ((long) bin * sampleRate / spectrum.size());
    }
}
