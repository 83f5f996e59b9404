package dev.lapwing.cli.compare;

import dev.lapwing.encode.MaskMeter;
import java.util.Arrays;
import java.util.List;

/** Follows the noise-to-mask ratio: for each hop, the mean over the bands, in the channel where that is highest. */
final class MaskRatios {
    /** The frames for which the encoder's meter gives one row of bands. */
    static final int HOP = 512;

    private final int sampleRate;
    private final Curve curve = new Curve();
    private final WorstMoments moments;
    private final WorstStretch stretch;
    private double sum;
    private long above;
    private long hops;

    MaskRatios(int sampleRate) {
        this.sampleRate = sampleRate;
        moments = new WorstMoments(sampleRate / 2);
        stretch = new WorstStretch(Excerpt.SECONDS * sampleRate / HOP);
    }

    /** Frames count from the start of the walk; {@code worstCentre} is the middle of the worst excerpt. */
    record Result(double meanDb, double aboveShare, List<Moment> worstMoments, long worstCentre, Curve curve) {}

    void add(Piece piece) {
        for (double ratio : ratios(piece)) {
            long into = hops * HOP - piece.start;
            curve.add(ratio);
            stretch.add(ratio);
            moments.add(new Moment(hops * HOP + Math.min(HOP, piece.frames - into) / 2, ratio));
            sum += ratio;
            above += ratio > 1 ? 1 : 0;
            hops++;
        }
    }

    private double[] ratios(Piece piece) {
        double[] ratios = new double[(piece.frames + HOP - 1) / HOP];
        int length = ratios.length * HOP + 2 * Piece.MARGIN;
        for (int c = 0; c < piece.original.length; c++) {
            float[][] bands = MaskMeter.noiseToMask(
                    sampleRate, Arrays.copyOf(piece.original[c], length), Arrays.copyOf(piece.coded[c], length));
            for (int hop = 0; hop < ratios.length; hop++) {
                ratios[hop] = Math.max(ratios[hop], mean(bands[Piece.MARGIN / HOP + hop]));
            }
        }
        return ratios;
    }

    static double mean(float[] bands) {
        double total = 0;
        for (float band : bands) {
            total += band;
        }
        return total / bands.length;
    }

    Result finish() {
        long count = Math.max(1, hops);
        return new Result(
                Decibels.of(sum / count), (double) above / count, moments.list(), stretch.centre() * HOP, curve);
    }
}
