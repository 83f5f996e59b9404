package dev.lapwing.bench.organ;

import java.util.Arrays;

/**
 * The usual way to align a release, as a baseline: a table from the last sample's coarsely quantised value and slope to
 * the first frame of the release that has the same. The channels are summed.
 */
final class ValueAndSlopeTable {
    private static final int VALUES = 32;
    private static final int SLOPES = 2;

    /** The table is filled from one period of the lowest audible tone. */
    private static final int LOWEST_HERTZ = 20;

    private final float[][] audio;
    private final int[] entries = new int[SLOPES * VALUES];
    private final double peak;

    ValueAndSlopeTable(float[][] audio, int sampleRate, int release) {
        this.audio = audio;
        int end = Math.min(audio[0].length, release + sampleRate / LOWEST_HERTZ);
        double highest = Double.MIN_NORMAL;
        for (int frame = release; frame < end; frame++) {
            highest = Math.max(highest, Math.abs(value(frame)));
        }
        peak = highest;
        int[] found = new int[entries.length];
        Arrays.fill(found, -1);
        for (int frame = end - 1; frame >= release; frame--) {
            found[key(frame)] = frame;
        }
        Arrays.setAll(entries, key -> nearest(found, key, release));
    }

    /** Returns the frame of the release to fade into when {@code position} is the next frame to sound. */
    int entry(int position) {
        return entries[key(position)];
    }

    /** An empty cell borrows from the nearest value with the same slope. */
    private static int nearest(int[] found, int key, int fallback) {
        int row = key - key % VALUES;
        int best = -1;
        for (int other = row; other < row + VALUES; other++) {
            if (found[other] >= 0 && (best < 0 || Math.abs(other - key) < Math.abs(best - key))) {
                best = other;
            }
        }
        return best < 0 ? fallback : found[best];
    }

    private int key(int next) {
        double last = value(next - 1);
        int level = (int) Math.max(0, Math.min(VALUES - 1, (last / peak + 1) * VALUES / 2));
        return (last >= value(next - 2) ? VALUES : 0) + level;
    }

    private double value(int frame) {
        double sum = 0;
        for (float[] samples : audio) {
            sum += samples[Math.max(0, frame)];
        }
        return sum;
    }
}
