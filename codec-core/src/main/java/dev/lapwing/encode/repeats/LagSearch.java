package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Lag;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.common.Sums;
import dev.lapwing.transform.Fft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the lags at which a packet resembles earlier audio: roughly in the outline, and then exactly. */
final class LagSearch {
    /** A packet is searched for in parts, since each may come from somewhere else. */
    static final int QUERIES = 2;
    /** The lags kept for each part. */
    private static final int PEAKS = 6;
    /** Unrelated audio stays below this correlation. */
    private static final float LEAST_LIKENESS = 0.15f;
    /** One peak is taken from so many points, or a held note's periods would fill the list. */
    private static final int PEAK_WIDTH = 64;
    /** A query's spectrum is flattened over so many bins, so that no one note decides the match. */
    private static final int WHITENING_BINS = 16;

    private static final float WHITENING = 0.25f;
    /** The exact lag is found from this share of the frames, taken from so many places. */
    private static final int SAMPLED_SHARE = 8;

    private static final int PLACES = 8;
    /** What a fraction of a frame must add to the correlation, since it takes time to interpolate. */
    private static final float WHOLE_BONUS = 0.002f;

    private final SectionAudio audio;
    private final Outline outline;
    private final int packetFrames;
    private final int tail;
    private final Fft fft;
    private final Fft.Scratch scratch;
    private final float[] queryRe;
    private final float[] queryIm;
    private final float[] re;
    private final float[] im;
    private final float[] here;
    private final float[] there;
    private final float[] spare;
    /** The best peaks so far, from the highest down. */
    private final float[] heights = new float[PEAKS];

    private final int[] places = new int[PEAKS];

    /** A lag, and the correlation there of the audio's slopes. */
    record Match(int lag, float likeness) {}

    LagSearch(Setup setup, SectionAudio audio, Outline outline) {
        this.audio = audio;
        this.outline = outline;
        packetFrames = setup.packetFrames();
        tail = setup.longest() / 2;
        fft = Fft.of(outline.size);
        scratch = new Fft.Scratch(outline.size);
        queryRe = new float[outline.size];
        queryIm = new float[outline.size];
        re = new float[outline.size];
        im = new float[outline.size];
        here = new float[packetFrames];
        there = new float[packetFrames];
        spare = new float[packetFrames];
    }

    /** Returns a packet's matches, the best first. */
    List<Match> search(int packet) {
        List<Match> matches = new ArrayList<>();
        int end = (packet * packetFrames - tail) / outline.step - outline.query;
        for (int part = 0; part < QUERIES && end >= 0; part++) {
            int at = (packet * QUERIES + part) * outline.query;
            float perfect = prepareQuery(at);
            Arrays.fill(heights, LEAST_LIKENESS * perfect);
            Arrays.fill(places, -1);
            correlate(end + 1);
            for (int peak = 0; peak < PEAKS && places[peak] >= 0; peak++) {
                matches.add(refine(at * outline.step, (at - places[peak]) * outline.step));
            }
        }
        matches.sort((one, other) -> Float.compare(other.likeness, one.likeness));
        return matches;
    }

    /** Returns the height of a peak where the query meets itself. */
    private float prepareQuery(int at) {
        Arrays.fill(queryRe, 0);
        Arrays.fill(queryIm, 0);
        System.arraycopy(outline.points, at, queryRe, 0, outline.query);
        fft.forward(queryRe, queryIm, scratch);
        float perfect = 0;
        // The halves mirror each other, and so must their weights.
        for (int from = 1; from < outline.size / 2; from += WHITENING_BINS) {
            int to = Math.min(outline.size / 2, from + WHITENING_BINS);
            float energy = Sums.dot(queryRe, queryRe, from, to) + Sums.dot(queryIm, queryIm, from, to);
            float weight = Logs.exp2(-WHITENING * Logs.log2(energy + outline.query));
            perfect += 2 * weight * energy;
            for (int k = from; k < to; k++) {
                queryRe[k] *= weight;
                queryIm[k] *= weight;
                queryRe[outline.size - k] *= weight;
                queryIm[outline.size - k] *= weight;
            }
        }
        queryRe[0] = 0;
        queryRe[outline.size / 2] = 0;
        return perfect;
    }

    private void correlate(int end) {
        for (int pair = 0; 2 * pair * outline.hop < end; pair++) {
            float[][] spectrum = outline.pairs.get(pair);
            multiply(spectrum[0], spectrum[1]);
            // With its parts changed over, the forward transform is the inverse.
            fft.forward(im, re, scratch);
            findPeaks(re, 2 * pair * outline.hop, end);
            findPeaks(im, (2 * pair + 1) * outline.hop, end);
        }
    }

    private void multiply(float[] stretchRe, float[] stretchIm) {
        for (int k = 0; k < re.length; k++) {
            re[k] = stretchRe[k] * queryRe[k] + stretchIm[k] * queryIm[k];
        }
        for (int k = 0; k < re.length; k++) {
            im[k] = stretchIm[k] * queryRe[k] - stretchRe[k] * queryIm[k];
        }
    }

    private void findPeaks(float[] correlation, int first, int end) {
        int length = Math.min(outline.hop, end - first);
        float least = heights[PEAKS - 1];
        for (int i = 0; i < length; i++) {
            if (correlation[i] > least) {
                offer(correlation[i], first + i);
                least = heights[PEAKS - 1];
            }
        }
    }

    /** Takes a point in place of a lower one nearby, or else of the lowest. */
    private void offer(float height, int place) {
        int rank = 0;
        while (rank < PEAKS - 1 && (places[rank] < 0 || place - places[rank] >= PEAK_WIDTH)) {
            rank++;
        }
        if (height <= heights[rank]) {
            return;
        }
        for (; rank > 0 && heights[rank - 1] < height; rank--) {
            heights[rank] = heights[rank - 1];
            places[rank] = places[rank - 1];
        }
        heights[rank] = height;
        places[rank] = place;
    }

    private Match refine(int first, int roughLag) {
        int reach = outline.step / 2 + 1 + Lag.TAPS / 2;
        int stride = packetFrames / QUERIES / PLACES;
        int length = Math.max(2, stride / SAMPLED_SHARE);
        float[] products = new float[2 * reach + 1];
        double hereEnergy = Double.MIN_NORMAL;
        double thereEnergy = Double.MIN_NORMAL;
        for (int at = first; at < first + PLACES * stride; at += stride) {
            readSlopes(at, length, here);
            readSlopes(at - roughLag - reach, length + 2 * reach, there);
            for (int shift = 0; shift < products.length; shift++) {
                products[shift] += Sums.dot(here, 0, there, shift, length);
            }
            hereEnergy += Sums.dot(here, here, 0, length);
            thereEnergy += Sums.dot(there, there, reach, reach + length);
        }
        return best(products, roughLag + reach, (hereEnergy + thereEnergy) / 2);
    }

    /** Takes the products at falling whole lags. Between those they follow the same curve as the audio does. */
    private Match best(float[] products, int longestLag, double energy) {
        int best = 0;
        float highest = Float.NEGATIVE_INFINITY;
        int count = products.length - Lag.TAPS;
        for (int part = 0; part < Lag.PARTS; part++) {
            int first = Lag.first(Lag.TAPS / 2, part);
            System.arraycopy(products, first, spare, 0, products.length - first);
            Lag.interpolate(spare, count, part);
            for (int shift = 0; shift < count; shift++) {
                float height = part == 0 ? spare[shift] : (1 - WHOLE_BONUS) * spare[shift];
                if (height > highest) {
                    highest = height;
                    best = Lag.PARTS * (longestLag - Lag.TAPS / 2 - shift) + part;
                }
            }
        }
        return new Match(best, (float) (highest / energy));
    }

    private void readSlopes(int from, int length, float[] slopes) {
        audio.readSum(from, from + length + 1, slopes, spare);
        for (int i = 0; i < length; i++) {
            slopes[i] = slopes[i + 1] - slopes[i];
        }
    }
}
