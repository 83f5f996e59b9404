package dev.lapwing.sampler;

import dev.lapwing.alignment.NoteLayout;

/** A release is recorded from the full tone. This turns it down for a note that has not yet grown that loud. */
final class AttackLevel {
    private static final double SHORTEST_WINDOW_SECONDS = 0.02;

    /** The attack is over within 0.5 dB of the release's power. */
    private static final double GROWN = 0.9;

    private final float[][] audio;
    private final int window;
    private final double releasePower;
    private final int grownAt;

    AttackLevel(float[][] audio, int sampleRate, NoteLayout layout, double period) {
        this.audio = audio;
        // Whole periods, so that the level does not depend on the phase.
        window = (int) Math.round(period * Math.ceil(SHORTEST_WINDOW_SECONDS * sampleRate / period));
        releasePower = power(layout.release());
        int latest = layout.attackEnd();
        int end = 0;
        while (end < latest && power(end - window / 2) < GROWN * releasePower) {
            end += window / 2;
        }
        grownAt = Math.min(end, latest);
    }

    /** Returns the gain, at most 1, of a release that takes over at a position. */
    float gain(int position) {
        return position >= grownAt ? 1 : (float) Math.sqrt(Math.min(1, power(position - window / 2) / releasePower));
    }

    private double power(int from) {
        int start = Math.max(0, from);
        int end = Math.min(from + window, audio[0].length);
        double sum = 0;
        for (float[] samples : audio) {
            for (int i = start; i < end; i++) {
                sum += (double) samples[i] * samples[i];
            }
        }
        return sum / (end - start);
    }
}
