package dev.lapwing.vectors.reference;

/** What sections 4.7 to 4.10 and 8 work out for one axis in one block. All of it is 0 in silent bands. */
final class Axis {
    final Bands bands;
    final Modes.Chosen prediction;
    final int situation;
    final int[] step;
    final int[] d;
    final int[] sum;
    final boolean[] coded;
    final int[] fill;
    final int[] level;
    /** A. */
    int active;

    Axis(Bands bands, Modes.Chosen prediction, int situation) {
        this.prediction = prediction;
        this.bands = bands;
        this.situation = situation;
        step = new int[bands.count];
        d = new int[bands.count];
        sum = new int[bands.count];
        coded = new boolean[bands.count];
        fill = new int[bands.count];
        level = new int[bands.size];
    }

    /** Whether a > 0. */
    boolean follows() {
        return situation % 2 == 1;
    }

    int end() {
        return bands.edge(active);
    }

    /** The magnitudes of pair j, added. */
    int pairSum(int j) {
        return Math.abs(level[2 * j]) + Math.abs(level[2 * j + 1]);
    }

    int latest(int j) {
        return Math.min(127, pairSum(j));
    }

    void describe(Features features, int trellis) {
        features.saw(active == 0 ? "silent axis" : active < bands.count ? "silent bands" : "no silent bands");
        for (int b = 0; b < active; b++) {
            features.saw("situation", situation);
            features.saw("fill", fill[b]);
            int largest = 0;
            for (int k = bands.edge(b); k < bands.edge(b + 1); k++) {
                largest = Math.max(largest, Math.abs(level[k]));
            }
            features.saw("level digits", Integer.SIZE - Integer.numberOfLeadingZeros(largest));
            if (largest > 0) {
                features.saw("trellis", trellis);
            }
        }
    }
}
