package dev.lapwing.vectors.sampler;

import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.util.Random;

/** A stereo organ pipe that swells, wavers in pitch as real ones do, and dies away from its release cue. */
public final class SyntheticPipe {
    public static final StreamFormat FORMAT = StreamFormat.of(44_100, 2);
    public static final Loop LOOP = Loop.of(14_000, 36_050);
    public static final int RELEASE = 41_000;
    public static final int FRAMES = 56_000;
    public static final Metadata MARKERS =
            Metadata.builder().addLoop(LOOP).addCue(Cue.of(RELEASE, "release")).build();

    private static final int ATTACK = 9_000;
    private static final int HARMONICS = 5;

    private SyntheticPipe() {}

    /** Returns the planar audio. An even number of hertz fits the loop, which lasts half a second. */
    public static float[][] sounding(int hertz) {
        Random wind = new Random(hertz);
        double[] rumble = new double[2];
        float[][] audio = new float[2][FRAMES];
        for (int i = 0; i < FRAMES; i++) {
            // The phase strays by more than half a period, so one anchor for the whole note would not do.
            double waver = 2 * Math.sin(2 * Math.PI * i / LOOP.length());
            double phase = 2 * Math.PI * hertz * i / FORMAT.sampleRate() + waver;
            double level = Math.min(1, (double) i / ATTACK) * Math.exp(-Math.max(0, i - RELEASE) / 6000.0);
            for (int channel = 0; channel < 2; channel++) {
                rumble[channel] = 0.995 * rumble[channel] + 1e-4 * wind.nextGaussian();
                double sum = rumble[channel];
                for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
                    sum += 0.2 * Math.sin(harmonic * phase + channel * harmonic * harmonic) / (harmonic * harmonic);
                }
                audio[channel][i] = (float) (level * sum);
            }
        }
        return audio;
    }
}
