package dev.lapwing.encode.levels;

import dev.lapwing.encode.common.Erb;

/** Overlapping groups of a spectrogram's bins, about as selective as the ear, and what an error in each counts for. */
final class Strips {
    /** Fitted: the width of a strip, where that is more than a bin. */
    private static final double STRIP_ERBS = 0.46;

    /** Fitted: what a strip's error counts for against the waveform's, and how that follows its width and place. */
    private static final double STRENGTH = 1.33;

    private static final double WIDTH_EXPONENT = 0.38;
    private static final double BOW = 0.5;
    private static final double TILT = 0.28;

    /** By bin: the strip below it, and its share in the strip above. */
    final int[] below;

    final float[] upperShares;

    /** By strip: its position among the ERB bands, and what its error counts for. */
    final float[] positions;

    final float[] strengths;

    Strips(int bins, double hertzPerBin, int erbBands) {
        below = new int[bins];
        upperShares = new float[bins];
        positions = new float[bins + 1];
        strengths = new float[bins + 1];
        double position = 0;
        for (int bin = 0; bin < bins; bin++) {
            double erbs = Erb.of((bin + 0.5) * hertzPerBin);
            double width = Math.max(1, STRIP_ERBS / (Erb.of((bin + 1.5) * hertzPerBin) - erbs));
            below[bin] = (int) position;
            upperShares[bin] = (float) (position - below[bin]);
            for (int strip = (int) Math.ceil(position); strip <= below[bin] + 1; strip++) {
                positions[strip] = (float) Math.max(0, Math.min(erbBands - 1, erbs - 0.5));
                strengths[strip] = strength(width, Erb.place(erbs));
            }
            position += 1 / width;
        }
    }

    /** A wide strip averages out most of its noise, so what remains of it counts for more. */
    private static float strength(double bins, double place) {
        return (float)
                (STRENGTH * StrictMath.pow(bins, WIDTH_EXPONENT) * StrictMath.exp(BOW * place * place - TILT * place));
    }

    int count() {
        return below[below.length - 1] + 2;
    }

    /** The strips that lie wholly in the first bins. */
    int within(int bins) {
        return bins >= below.length ? count() : below[bins];
    }
}
