package dev.lapwing.encode.seams;

import java.util.Arrays;

/**
 * Judges one channel's coding noise in a part of a loop. Sound and noise both pass a filter that makes the loop's sound
 * white, so that noise counts most where the spectrum has least to hide it.
 */
final class EchoMeter {
    private static final int ORDER = 16;

    /** Powers are taken over cells of so many frames. */
    private static final int CELL = 32;

    /** The fewest frames that can be judged. */
    static final int SHORTEST = 2 * ORDER;

    /** Sound breaks where its power changes by this factor within two cells. */
    private static final double BREAK = 50;

    /** An echo is louder than the sound, and has this many times the power of the usual noise. */
    private static final double OVER_USUAL = 6;

    /** Sound that rises more than chance would, to this many times its usual power, may take its noise with it. */
    private static final double CHANCE_RISE = 2;

    /** The usual power is that of the cell at this share of them all, which an echo and an attack leave alone. */
    private static final double USUAL_RANK = 0.33;

    /**
     * Beside a break, an echo may fill all the frames that there are to judge by. Their usual noise then counts
     * only up to this multiple of their sound.
     */
    private static final double MOST_UNTRUSTED_NOISE = 2;

    /** A patch leaves a twelfth of its squared step as noise, and rounds the step down to a power of two. */
    private static final double STEP_PER_NOISE = 5;

    /** The step of 16-bit output, whose rounding no patch needs to beat. */
    private static final double ROUNDING = 0x1p-15;

    private final int from;
    private final NoiseModel model;
    private final double[] soundPowers;
    private final double[] noisePowers;
    private final double usualSound;
    private final double usualNoise;
    private final boolean hasBreak;

    /** Judges from {@code from} to {@code to}, all within the loop. The noise may end sooner than the sound. */
    EchoMeter(double[] sound, double[] noise, int from, int to, int reach) {
        this.from = from;
        model = NoiseModel.fit(dithered(Arrays.copyOfRange(sound, from, to)), ORDER);
        double rounding = model.gain() * ROUNDING * ROUNDING / 12;
        int noiseEnd = Math.min(to, noise.length);
        soundPowers = powers(sound, from, to);
        noisePowers = powers(noise, from, noiseEnd);
        usualSound = Math.max(rounding, usual(soundPowers));
        double measured = Math.max(rounding, usual(noisePowers));
        double[] around = powers(sound, Math.max(0, from - reach), Math.min(sound.length, to + reach));
        hasBreak = hasBreak(around);
        usualNoise =
                hasBreak && noiseEnd - from < reach ? Math.min(measured, MOST_UNTRUSTED_NOISE * usualSound) : measured;
    }

    /** Returns whether the sound breaks within reach of these frames. */
    boolean hasBreak() {
        return hasBreak;
    }

    /** Returns whether the noise at a frame is an echo. */
    boolean isEcho(int frame) {
        int cell = Math.min(noisePowers.length - 1, Math.max(0, frame - from - ORDER) / CELL);
        double rise = Math.max(1, soundPowers[cell] / (CHANCE_RISE * usualSound));
        return noisePowers[cell] > Math.max(soundPowers[cell], OVER_USUAL * usualNoise * rise);
    }

    /** Returns the coarsest step at which a patch leaves about the usual noise. */
    double step() {
        return STEP_PER_NOISE * Math.sqrt(usualNoise / model.gain());
    }

    private boolean hasBreak(double[] powers) {
        for (int cell = 2; cell < powers.length; cell++) {
            double louder = Math.max(powers[cell - 2], powers[cell]);
            if (louder > BREAK * Math.max(usualSound, Math.min(powers[cell - 2], powers[cell]))) {
                return true;
            }
        }
        return false;
    }

    /** The filter's mean squared output by cell. The last cell takes what is left over. */
    private double[] powers(double[] x, int start, int end) {
        double[] white = model.whiten(Arrays.copyOfRange(x, start, end));
        double[] powers = new double[Math.max(1, white.length / CELL)];
        for (int i = 0; i < white.length; i++) {
            powers[Math.min(powers.length - 1, i / CELL)] += white[i] * white[i] / CELL;
        }
        return powers;
    }

    /** A model of sound with no noise at all would hear only the emptiest part of the spectrum. */
    private static double[] dithered(double[] sound) {
        // Not java.util.Random, whose seed a browser's class library need not honour.
        int noise = 1;
        for (int i = 0; i < sound.length; i++) {
            noise = 1_664_525 * noise + 1_013_904_223;
            sound[i] += ROUNDING * noise * 0x1p-32;
        }
        return sound;
    }

    private static double usual(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) (USUAL_RANK * (sorted.length - 1))];
    }
}
