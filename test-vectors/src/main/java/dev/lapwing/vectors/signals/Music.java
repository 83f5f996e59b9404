package dev.lapwing.vectors.signals;

import java.util.Random;

/** Short pieces of synthetic stereo music that peak at -3 dBFS. The seed chooses key, tempo and notes. */
public final class Music {
    private static final double PEAK = 0.7;
    private static final int[] MAJOR_SCALE = {0, 2, 4, 5, 7, 9, 11};
    private static final int[] CHORD_DEGREES = {0, 5, 3, 4};
    private static final int STEPS_PER_BAR = 8;

    private final Random random;
    private final Stage stage;
    private final double keyHertz;
    private final double stepSeconds;
    private final int steps;

    private Music(Signals length, long seed) {
        // Neighbouring seeds begin with nearly the same number, so they are stirred first.
        random = new Random(new Random(seed).nextLong());
        stage = new Stage(length.sampleRate(), length.frames(), random);
        keyHertz = 180 + 100 * random.nextDouble();
        stepSeconds = 0.2 + 0.08 * random.nextDouble();
        steps = (int) Math.ceil(length.frames() / (stepSeconds * length.sampleRate()));
    }

    /** Broken chords on struck strings over a bass, under a bowed melody. */
    public static float[][] tonal(Signals length, long seed) {
        return new Music(length, seed).playStrings().recording();
    }

    /** A drum kit. */
    public static float[][] percussive(Signals length, long seed) {
        return new Music(length, seed).playDrums().recording();
    }

    /** Strings and drums together. */
    public static float[][] band(Signals length, long seed) {
        return new Music(length, seed).playStrings().playDrums().recording();
    }

    /** Each of the three kinds in turn, as the seed counts up. */
    public static float[][] varied(Signals length, int seed) {
        return switch (seed % 3) {
            case 0 -> band(length, seed);
            case 1 -> tonal(length, seed);
            default -> percussive(length, seed);
        };
    }

    private Music playStrings() {
        for (int step = 0; step < steps; step++) {
            double time = step * stepSeconds;
            int chord = CHORD_DEGREES[step / STEPS_PER_BAR % CHORD_DEGREES.length];
            double touch = 0.15 + 0.1 * random.nextDouble();
            stage.string(time, pitch(chord + 2 * random.nextInt(4)), touch, 0.5, 0.2 + 0.3 * random.nextDouble());
            if (step % 4 == 0) {
                stage.string(time, pitch(chord) / 4, 0.3, 0.6, 0.5);
                stage.bowed(time, 2 * pitch(chord + 2 * random.nextInt(3)), 0.07, 4.5 * stepSeconds, 0.75);
            }
        }
        return this;
    }

    private Music playDrums() {
        for (int step = 0; step < steps; step++) {
            double time = step * stepSeconds;
            stage.noise(time, 0.02 + 0.02 * random.nextDouble(), step % STEPS_PER_BAR == 7 ? 0.12 : 0.025, -0.9, 0.7);
            if (step % 4 == 0) {
                stage.skin(time, 52, 0.7, 0.09, 0.5);
                stage.noise(time, 0.08, 0.003, 0.9, 0.5);
            } else if (step % 4 == 2) {
                stage.skin(time, 185, 0.3, 0.04, 0.45);
                stage.noise(time, 0.12, 0.05, 0.7, 0.45);
            } else if (random.nextInt(3) == 0) {
                stage.skin(time, 90 + 60 * random.nextDouble(), 0.3, 0.08, random.nextDouble());
            }
        }
        return this;
    }

    private double pitch(int degree) {
        int semitones = 12 * (degree / MAJOR_SCALE.length) + MAJOR_SCALE[degree % MAJOR_SCALE.length];
        return keyHertz * StrictMath.pow(2, semitones / 12.0);
    }

    private float[][] recording() {
        return Mix.withPeak(PEAK, stage.recording());
    }
}
