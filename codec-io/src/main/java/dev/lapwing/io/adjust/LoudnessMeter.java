package dev.lapwing.io.adjust;

import dev.lapwing.model.StreamFormat;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Integrated loudness by ITU-R BS.1770. Audio shorter than the standard's block of 0.4 s is filled up with silence. */
public final class LoudnessMeter implements Recording.Sink {
    private static final int STEPS_PER_SECOND = 10;
    private static final int STEPS_PER_BLOCK = 4;
    private static final double OFFSET_LU = -0.691;
    private static final double ABSOLUTE_GATE_LUFS = -70;
    private static final double RELATIVE_GATE_LU = -10;

    private static final int BACK_PAIR = 0x30;
    private static final int SIDE_PAIR = 0x600;
    private static final double SURROUND_WEIGHT = 1.41;

    private final int stepFrames;
    private final double[] weights;
    private final Biquad[] shelves;
    private final Biquad[] highPasses;
    private final DoubleStream.Builder steps = DoubleStream.builder();
    private double energy;
    private int framesInStep;
    private float peak;

    public LoudnessMeter(StreamFormat format) {
        int rate = format.sampleRate();
        stepFrames = (rate + STEPS_PER_SECOND / 2) / STEPS_PER_SECOND;
        weights = IntStream.range(0, format.channels())
                .mapToDouble(channel -> weight(format, channel))
                .toArray();
        shelves = new Biquad[weights.length];
        highPasses = new Biquad[weights.length];
        Arrays.setAll(shelves, channel -> Biquad.shelf(rate));
        Arrays.setAll(highPasses, channel -> Biquad.highPass(rate));
    }

    @Override
    public void accept(float[] samples, int frames, long firstFrame) {
        for (int frame = 0, index = 0; frame < frames; frame++) {
            for (int channel = 0; channel < weights.length; channel++, index++) {
                peak = Math.max(peak, Math.abs(samples[index]));
                double heard = highPasses[channel].filter(shelves[channel].filter(samples[index]));
                energy += weights[channel] * heard * heard;
            }
            if (++framesInStep == stepFrames) {
                steps.add(energy);
                energy = 0;
                framesInStep = 0;
            }
        }
    }

    /** Returns the largest magnitude of a sample. */
    public float peak() {
        return peak;
    }

    /** Ends the measurement. Returns LUFS, or negative infinity if nothing passes the gate. */
    public double finish() {
        double[] energies = steps.add(energy).build().toArray();
        // The last step is not whole, and counts only in audio that has no whole block.
        double[] whole = Arrays.copyOf(energies, Math.max(STEPS_PER_BLOCK, energies.length - 1));
        double[] blocks = IntStream.rangeClosed(0, whole.length - STEPS_PER_BLOCK)
                .mapToDouble(
                        at -> Arrays.stream(whole, at, at + STEPS_PER_BLOCK).sum() / (STEPS_PER_BLOCK * stepFrames))
                .toArray();
        double relativeGate = loudnessAbove(ABSOLUTE_GATE_LUFS, blocks) + RELATIVE_GATE_LU;
        return loudnessAbove(Math.max(ABSOLUTE_GATE_LUFS, relativeGate), blocks);
    }

    private static double loudnessAbove(double gate, double[] powers) {
        return lufs(Arrays.stream(powers)
                .filter(power -> lufs(power) > gate)
                .average()
                .orElse(0));
    }

    private static double lufs(double power) {
        return OFFSET_LU + 10 * StrictMath.log10(power);
    }

    /** Speakers beside the listener count more. The back pair stands there unless there is a side pair too. */
    private static double weight(StreamFormat format, int channel) {
        int beside = (format.channelMask() & SIDE_PAIR) == 0 ? BACK_PAIR : SIDE_PAIR;
        int speaker = format.speaker(channel);
        return speaker == StreamFormat.LOW_FREQUENCY ? 0 : (speaker & beside) == 0 ? 1 : SURROUND_WEIGHT;
    }

    /** A stage of the K-weighting. At 48 kHz these analogue designs give the coefficients that the standard lists. */
    private static final class Biquad {
        private static final double SHELF_HERTZ = 1681.974450955533;
        private static final double SHELF_Q = 0.7071752369554196;
        private static final double SHELF_TOP_GAIN = 1.584864701130855;
        private static final double SHELF_MIDDLE_GAIN = 1.258720930232562;
        private static final double HIGH_PASS_HERTZ = 38.13547087602444;
        private static final double HIGH_PASS_Q = 0.5003270373238773;
        private static final double HIGH_PASS_GAIN = 1.004994898714688;

        /** Keeps the state from decaying into subnormal numbers, which are slow. */
        private static final double INAUDIBLE = 1e-30;

        private final double b0;
        private final double b1;
        private final double b2;
        private final double a1;
        private final double a2;
        private double first;
        private double second;

        /** Takes the gains above, at and below a frequency, which stays under half the rate. */
        private Biquad(int rate, double hertz, double q, double top, double middle, double bottom) {
            double k = StrictMath.tan(Math.PI * Math.min(0.49, hertz / rate));
            double a0 = 1 + k / q + k * k;
            b0 = (top + middle * k / q + bottom * k * k) / a0;
            b1 = 2 * (bottom * k * k - top) / a0;
            b2 = (top - middle * k / q + bottom * k * k) / a0;
            a1 = 2 * (k * k - 1) / a0;
            a2 = (1 - k / q + k * k) / a0;
        }

        static Biquad shelf(int rate) {
            return new Biquad(rate, SHELF_HERTZ, SHELF_Q, SHELF_TOP_GAIN, SHELF_MIDDLE_GAIN, 1);
        }

        static Biquad highPass(int rate) {
            return new Biquad(rate, HIGH_PASS_HERTZ, HIGH_PASS_Q, HIGH_PASS_GAIN, 0, 0);
        }

        double filter(double in) {
            double out = b0 * in + first;
            first = b1 * in - a1 * out + second;
            second = b2 * in - a2 * out + INAUDIBLE;
            return out;
        }
    }
}
