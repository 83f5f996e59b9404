package dev.lapwing.cli.compare;

/** Finds the run of a given number of values that has the highest sum. */
final class WorstStretch {
    private final double[] recent;
    private long count;
    private double sum;
    private double moment;
    private double worstSum;
    private long centre;

    WorstStretch(int length) {
        recent = new double[length];
    }

    void add(double value) {
        int slot = (int) (count % recent.length);
        sum += value - recent[slot];
        moment += value * count - recent[slot] * (count - recent.length);
        recent[slot] = value;
        count++;
        if (sum > worstSum) {
            worstSum = sum;
            centre = Math.round(moment / sum);
        }
    }

    /** The run's centre of gravity. Many runs hold a short burst equally well; this puts it in the middle. */
    long centre() {
        return centre;
    }
}
