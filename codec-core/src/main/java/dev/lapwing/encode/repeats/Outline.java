package dev.lapwing.encode.repeats;

import dev.lapwing.encode.common.Sums;
import dev.lapwing.transform.Fft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A section at a fraction of its rate, tilted towards the treble and levelled, so that a correlation measures likeness
 * and not loudness. It is kept as spectra too, of stretches that overlap by a query.
 */
final class Outline {
    /** The points for a packet: at 44.1 kHz they keep what lies below 2.7 kHz. */
    private static final int PER_PACKET = 4096;
    /** The low-pass filter's length in points, and its cut-off as a share of their half rate. */
    private static final int FILTER_POINTS = 6;

    private static final double CUT_OFF = 0.8;
    private static final float TILT = 0.8f;
    /** The share of each new point in the running power that levels them. */
    private static final float LEVELLING = 0.008f;
    /** The power of a silence, 120 dB down, which is not turned up. */
    private static final float SILENCE = 1e-12f;
    /** A stretch's length in queries. Longer ones waste less on the overlap, and fit the cache less well. */
    private static final int STRETCH = 4;

    /** The frames for a point. */
    final int step;
    /** The points in a query, in a stretch, and from one stretch to the next. */
    final int query;

    final int size;
    final int hop;
    final float[] points;
    /** Spectra of two stretches each, one as the real part and the next as the imaginary. */
    final List<float[][]> pairs = new ArrayList<>();

    Outline(SectionAudio audio, int packetFrames, int queries) {
        step = Math.max(1, packetFrames / PER_PACKET);
        query = packetFrames / step / queries;
        size = STRETCH * query;
        hop = size - query;
        int length = audio.packets() * packetFrames / step;
        points = new float[length + hop + size];
        decimate(audio, packetFrames);
        level(length);
        Fft.Scratch scratch = new Fft.Scratch(size);
        for (int at = 0; at < length; at += 2 * hop) {
            float[] re = Arrays.copyOfRange(points, at, at + size);
            float[] im = Arrays.copyOfRange(points, at + hop, at + hop + size);
            Fft.of(size).forward(re, im, scratch);
            pairs.add(new float[][] {re, im});
        }
    }

    private void decimate(SectionAudio audio, int packetFrames) {
        float[] taps = lowPass();
        float[] frames = new float[packetFrames + taps.length];
        float[] scratch = new float[frames.length];
        for (int first = 0; first < audio.packets() * packetFrames; first += packetFrames) {
            audio.readSum(first - taps.length / 2, first + packetFrames + taps.length / 2, frames, scratch);
            for (int at = 0; at < packetFrames; at += step) {
                points[(first + at) / step] = Sums.dot(taps, 0, frames, at, taps.length);
            }
        }
    }

    /** A sinc under a Hann window. */
    private float[] lowPass() {
        float[] taps = new float[FILTER_POINTS * step];
        for (int i = 0; i < taps.length; i++) {
            double angle = Math.PI * (i + 0.5 - taps.length / 2.0);
            double window = StrictMath.cos(angle / taps.length);
            taps[i] = (float) (window * window * StrictMath.sin(CUT_OFF * angle / step) / angle);
        }
        return taps;
    }

    private void level(int length) {
        float last = 0;
        float power = 0;
        for (int i = 0; i < length; i++) {
            float tilted = points[i] - TILT * last;
            last = points[i];
            power += LEVELLING * (tilted * tilted + SILENCE - power);
            points[i] = tilted / (float) Math.sqrt(power);
        }
    }
}
