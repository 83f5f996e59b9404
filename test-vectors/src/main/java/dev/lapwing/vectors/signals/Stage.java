package dev.lapwing.vectors.signals;

import java.util.Random;

/** A stereo recording in the making: instruments play into it, and a small room answers. */
final class Stage {
    private static final double TURN = 2 * Math.PI;
    private static final double INAUDIBLE = 1e-5;
    private static final double[] ECHO_SECONDS = {0.0231, 0.0293, 0.0371, 0.0437};

    private final int sampleRate;
    private final Random random;
    private final float[][] channels;

    Stage(int sampleRate, int frames, Random random) {
        this.sampleRate = sampleRate;
        this.random = random;
        this.channels = new float[2][frames];
    }

    /** A struck string: partials a little sharper than harmonic, the high ones weaker and shorter. */
    void string(double time, double hertz, double level, double ringSeconds, double pan) {
        float[] sound = new float[(int) (6 * ringSeconds * sampleRate)];
        for (int n = 1; n <= 24; n++) {
            double stretched = n * hertz * Math.sqrt(1 + 2e-4 * n * n);
            double strength = level * (0.5 + random.nextDouble()) / (n * Math.sqrt(n));
            addPartial(sound, stretched, strength, ringSeconds / (1 + 0.15 * n));
        }
        place(sound, time, pan);
        noise(time, 0.03 * level, 0.004, 0.6, pan);
    }

    /** A bowed note that swells and fades, with vibrato. */
    void bowed(double time, double hertz, double level, double seconds, double pan) {
        float[] sound = new float[(int) (seconds * sampleRate)];
        int harmonics = (int) Math.min(16, 0.45 * sampleRate / hertz);
        double phase = 0;
        for (int i = 0; i < sound.length; i++) {
            phase += TURN * hertz / sampleRate * (1 + 0.003 * StrictMath.sin(TURN * 5.5 * i / sampleRate));
            phase %= TURN;
            double position = (double) i / sound.length;
            sound[i] = (float) (level * 4 * position * (1 - position) * sawtooth(phase, harmonics));
        }
        place(sound, time, pan);
    }

    /** A drum skin, whose pitch falls to {@code hertz} as it relaxes. */
    void skin(double time, double hertz, double level, double ringSeconds, double pan) {
        float[] sound = new float[(int) (10 * ringSeconds * sampleRate)];
        for (int i = 0; i < sound.length; i++) {
            double t = (double) i / sampleRate;
            double cycles = hertz * (t - 0.02 * StrictMath.expm1(-t / 0.02));
            sound[i] = (float) (level * StrictMath.exp(-t / ringSeconds) * StrictMath.sin(TURN * cycles));
        }
        place(sound, time, pan);
    }

    /** A burst of noise, with a colour from -1 (hiss) to 1 (rumble). */
    void noise(double time, double level, double ringSeconds, double colour, double pan) {
        float[] sound = new float[(int) (10 * ringSeconds * sampleRate)];
        double decay = StrictMath.exp(-1 / (ringSeconds * sampleRate));
        double envelope = level;
        double previous = 0;
        for (int i = 0; i < sound.length; i++) {
            double white = random.nextGaussian();
            sound[i] = (float) (envelope * (white + colour * previous));
            previous = white;
            envelope *= decay;
        }
        place(sound, time, pan);
    }

    /** What was played, with reverberation that differs between the sides. */
    float[][] recording() {
        return new float[][] {withRoom(channels[0], 1), withRoom(channels[1], 1.07)};
    }

    private float[] withRoom(float[] dry, double size) {
        float[] wet = dry.clone();
        for (double seconds : ECHO_SECONDS) {
            float[] line = new float[(int) (seconds * size * sampleRate)];
            float damped = 0;
            for (int i = 0; i < dry.length; i++) {
                int tap = i % line.length;
                damped += 0.6f * (line[tap] - damped);
                line[tap] = dry[i] + 0.75f * damped;
                wet[i] += 0.1f * damped;
            }
        }
        return wet;
    }

    private void addPartial(float[] sound, double hertz, double level, double ringSeconds) {
        if (hertz > 0.45 * sampleRate) {
            return;
        }
        double decay = StrictMath.exp(-1 / (ringSeconds * sampleRate));
        double feedback = 2 * decay * StrictMath.cos(TURN * hertz / sampleRate);
        double previous = 0;
        double current = level * StrictMath.sin(TURN * hertz / sampleRate);
        int end = (int) Math.min(sound.length, ringSeconds * sampleRate * StrictMath.log(level / INAUDIBLE));
        for (int i = 0; i < end; i++) {
            sound[i] += (float) current;
            double next = feedback * current - decay * decay * previous;
            previous = current;
            current = next;
        }
    }

    private static double sawtooth(double phase, int harmonics) {
        double twiceCosine = 2 * StrictMath.cos(phase);
        double previous = 0;
        double current = StrictMath.sin(phase);
        double sum = 0;
        for (int n = 1; n <= harmonics; n++) {
            sum += current / n;
            double next = twiceCosine * current - previous;
            previous = current;
            current = next;
        }
        return sum;
    }

    /** Adds a sound between left (0) and right (1). Its last tenth is faded, so that it ends without a click. */
    private void place(float[] sound, double time, double pan) {
        int start = (int) (time * sampleRate);
        double[] gains = {Math.sqrt(1 - pan), Math.sqrt(pan)};
        for (int c = 0; c < 2; c++) {
            for (int i = 0; i < sound.length && start + i < channels[c].length; i++) {
                double release = Math.min(1, 10.0 * (sound.length - i) / sound.length);
                channels[c][start + i] += (float) (gains[c] * release * sound[i]);
            }
        }
    }
}
