package dev.lapwing.cli.compare;

/** Measures the error sample by sample, over all channels together. */
final class ErrorMeter {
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
    record Result(double snrDb, double segmentalSnrDb, double peakError, double peakSignal) {}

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

    Result finish() {
        endSegment();
        double snr = noise == 0 ? Double.POSITIVE_INFINITY : Decibels.of(signal / noise);
        return new Result(snr, segmentSum / segments, peakError, peakSignal);
    }
}
