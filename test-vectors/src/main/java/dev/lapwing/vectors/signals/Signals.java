package dev.lapwing.vectors.signals;

import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** Makes one-channel laboratory signals of one rate and length. */
public record Signals(int sampleRate, int frames) {
    private static final double TURN = 2 * Math.PI;

    /** Signals of the given duration. */
    public static Signals lasting(double seconds, int sampleRate) {
        return new Signals(sampleRate, (int) Math.round(seconds * sampleRate));
    }

    public float[] silence() {
        return new float[frames];
    }

    public float[] constant(double level) {
        return generate(i -> level);
    }

    public float[] sine(double hertz, double peak) {
        return generate(i -> peak * StrictMath.sin(TURN * hertz * i / sampleRate));
    }

    /** A square wave with hard edges, not limited in bandwidth. */
    public float[] square(double hertz, double peak) {
        return generate(i -> hertz * i / sampleRate % 1 < 0.5 ? peak : -peak);
    }

    /** A sine that spends the same time in every octave. */
    public float[] sweep(double fromHertz, double toHertz, double peak) {
        double growth = StrictMath.log(toHertz / fromHertz) / frames;
        double phaseScale = TURN * fromHertz / sampleRate / growth;
        return generate(i -> peak * StrictMath.sin(phaseScale * StrictMath.expm1(growth * i)));
    }

    public float[] whiteNoise(double rms, long seed) {
        Random random = new Random(seed);
        return generate(i -> rms * random.nextGaussian());
    }

    /** Noise with equal power in every octave above 10 Hz: low-passed noises with corners two octaves apart. */
    public float[] pinkNoise(double rms, long seed) {
        Random random = new Random(seed);
        float[] sum = new float[frames];
        for (double corner = 10; corner < sampleRate; corner *= 4) {
            double pole = StrictMath.exp(-TURN * corner / sampleRate);
            double drive = Math.sqrt(1 - pole * pole);
            double state = random.nextGaussian();
            for (int i = 0; i < frames; i++) {
                state = pole * state + drive * random.nextGaussian();
                sum[i] += (float) state;
            }
        }
        return Mix.withRms(sum, rms);
    }

    /** Sixty claps a second at random times, each a few milliseconds of noise with its own level and colour. */
    public float[] applause(double peak, long seed) {
        Random random = new Random(seed);
        float[] sum = new float[frames];
        for (long clap = 0; clap < 60L * frames / sampleRate; clap++) {
            int start = random.nextInt(frames);
            double level = 0.2 + 0.8 * random.nextDouble();
            double decay = StrictMath.exp(-1 / (sampleRate * (0.001 + 0.003 * random.nextDouble())));
            double dullness = 0.7 * random.nextDouble();
            double state = 0;
            for (int i = start; i < frames && level > 1e-4; i++) {
                state = dullness * state + (1 - dullness) * random.nextGaussian();
                sum[i] += (float) (level * state);
                level *= decay;
            }
        }
        return Mix.withPeak(peak, sum)[0];
    }

    /** Digital silence, then from {@code start} on the sound at full strength, dying away by 1/e in a set time. */
    public float[] attack(float[] sound, int start, double decaySeconds) {
        return generate(i -> i < start ? 0 : sound[i] * StrictMath.exp((start - i) / (decaySeconds * sampleRate)));
    }

    /** The given sound under a gain that falls evenly in decibels, from 0 dB to {@code finalDecibels}. */
    public float[] fade(float[] sound, double finalDecibels) {
        return generate(i -> sound[i] * Mix.gain(finalDecibels * i / frames));
    }

    private float[] generate(IntToDoubleFunction sample) {
        float[] signal = new float[frames];
        for (int i = 0; i < frames; i++) {
            signal[i] = (float) sample.applyAsDouble(i);
        }
        return signal;
    }
}
