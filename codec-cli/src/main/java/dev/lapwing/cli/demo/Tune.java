package dev.lapwing.cli.demo;

import java.util.Random;

/** A few bars for harp, bells, bass and shaker, the same on every run. */
final class Tune {
    static final int RATE = 44_100;
    static final int CHANNELS = 2;

    private static final double EIGHTH = 0.22;
    private static final double RING_OUT = 1.8;
    private static final float PEAK = 0.8f;
    private static final int REST = 0;

    /** MIDI notes, a bar to a row: D, B minor, G, A, and home to D. */
    private static final int[][] CHORDS = {
        {50, 57, 62, 66}, {47, 54, 59, 62}, {43, 50, 59, 62}, {45, 52, 61, 64}, {50, 57, 62, 66}
    };

    private static final int[][] MELODY = {
        {78, REST, REST, 76, 74, REST, 81, REST},
        {78, REST, REST, REST, 74, 76, 78, REST},
        {79, REST, REST, 78, 76, REST, 74, REST},
        {76, REST, REST, REST, 73, REST, 69, REST},
        {74}
    };

    private static final int[] ARPEGGIO = {0, 1, 2, 3, 2, 3, 2, 1};

    private final Random random = new Random(1);
    private final float[] samples =
            new float[CHANNELS * frames((CHORDS.length - 1) * ARPEGGIO.length * EIGHTH + RING_OUT)];

    private Tune() {}

    /** Returns the interleaved samples. */
    static float[] play() {
        Tune tune = new Tune();
        for (int bar = 0; bar < CHORDS.length; bar++) {
            tune.playBar(bar);
        }
        tune.echo();
        tune.master();
        return tune.samples;
    }

    private void playBar(int bar) {
        int[] chord = CHORDS[bar];
        double start = bar * ARPEGGIO.length * EIGHTH;
        boolean last = bar == CHORDS.length - 1;
        note(start, chord[0] - 12, 0.5, 1.1, 1, 0.4, 0.1);
        for (int step = 0; step < (last ? chord.length : ARPEGGIO.length); step++) {
            double time = start + step * (last ? 0.04 : EIGHTH);
            note(time, chord[ARPEGGIO[step]], 0.2 + 0.1 * ARPEGGIO[step], 0.6, 0.5, 0.3, 0.16, 0.1, 0.05, 0.03, 0.02);
            if (!last) {
                shake(time, step % 2 == 0 ? 0.02 : 0.05);
            }
            if (step < MELODY[bar].length && MELODY[bar][step] != REST) {
                note(time, MELODY[bar][step], 0.65, 0.8, 0.7, 0.1, 0, 0.2, 0, 0, 0.05);
            }
        }
    }

    /** A struck note: harmonics of the given strengths, the higher of which die away sooner. */
    private void note(double time, int midiNote, double pan, double decaySeconds, double... harmonics) {
        double step = 2 * Math.PI * 440 * Math.pow(2, (midiNote - 69) / 12.0) / RATE;
        int first = frames(time);
        int length = Math.min(frames(6 * decaySeconds), samples.length / CHANNELS - first);
        for (int h = 1; h <= harmonics.length; h++) {
            // A damped oscillator: two multiplications a sample.
            double damping = Math.exp(-Math.sqrt(h) / (decaySeconds * RATE));
            double feedback = 2 * damping * Math.cos(h * step);
            double previous = 0;
            double value = harmonics[h - 1] * Math.sin(h * step);
            for (int i = 0; i < length; i++) {
                add(first + i, pan, value * Math.min(1, i / (0.003 * RATE)));
                double next = feedback * value - damping * damping * previous;
                previous = value;
                value = next;
            }
        }
    }

    private void shake(double time, double strength) {
        double previous = 0;
        for (int i = 0; i < frames(0.15); i++) {
            double noise = random.nextGaussian();
            double age = i / (0.012 * RATE);
            add(frames(time) + i, 0.8, strength * (noise - previous) * age * Math.exp(-age));
            previous = noise;
        }
    }

    private void add(int frame, double pan, double value) {
        samples[CHANNELS * frame] += (float) (value * Math.sqrt(1 - pan));
        samples[CHANNELS * frame + 1] += (float) (value * Math.sqrt(pan));
    }

    /** An odd distance in interleaved samples sends each echo to the other side. */
    private void echo() {
        int distance = CHANNELS * frames(1.5 * EIGHTH) + 1;
        for (int i = distance; i < samples.length; i++) {
            samples[i] += 0.2f * samples[i - distance];
        }
    }

    private void master() {
        float peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        for (int i = 0; i < samples.length; i++) {
            float fadeOut = Math.min(1, (float) (samples.length - 1 - i) / (CHANNELS * RATE));
            samples[i] *= fadeOut * PEAK / peak;
        }
    }

    private static int frames(double seconds) {
        return (int) (seconds * RATE);
    }
}
