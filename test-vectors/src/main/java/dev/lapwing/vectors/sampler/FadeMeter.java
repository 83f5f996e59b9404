package dev.lapwing.vectors.sampler;

import dev.lapwing.model.Loop;
import dev.lapwing.sampler.Sample;
import dev.lapwing.sampler.Voice;
import java.util.Arrays;
import java.util.Random;

/**
 * Measures how far the level dips in the default cross-fade from sustain to release: the decibels by which the middle
 * half of the fade lies below the mean of (1 - r) * sustain^2 + r * release^2, where r is the fade's gain.
 */
public final class FadeMeter {
    private static final int LOOPS_HELD = 4;
    private static final int BLOCK_FRAMES = 4096;

    private final float[][] audio;
    private final Loop loop;
    private final int fadeFrames;

    /** Prepares for one recording and the loop that sustains it. */
    public FadeMeter(float[][] audio, int sampleRate, Loop loop) {
        this.audio = audio;
        this.loop = loop;
        fadeFrames = (int) Math.round(Voice.DEFAULT_FADE_SECONDS * sampleRate);
    }

    /** Returns random holds, in frames, from none to four passes of the loop. Every fifth fades across its jump. */
    public int[] holds(int count, long seed) {
        Random random = new Random(seed);
        int[] holds = new int[count];
        for (int i = 0; i < count; i++) {
            long jump = loop.end() + loop.length() * random.nextInt(LOOPS_HELD);
            long any = random.nextLong(loop.start() + LOOPS_HELD * loop.length());
            holds[i] = (int) (i % 5 == 0 ? Math.max(0, jump - random.nextInt(fadeFrames)) : any);
        }
        return holds;
    }

    /** Returns the frame of the recording that sounds after a note has been held so long. */
    public int position(int held) {
        return (int) (held < loop.end() ? held : loop.start() + (held - loop.start()) % loop.length());
    }

    /** Plays a note of the recording with a voice. Where it entered the release, and how loud, is read off its tail. */
    public double dip(Sample sample, int held) {
        int channels = audio.length;
        Voice voice = new Voice();
        voice.noteOn(sample);
        float[] block = new float[BLOCK_FRAMES * channels];
        for (int left = held; left > 0; ) {
            left -= voice.read(block, 0, Math.min(left, BLOCK_FRAMES));
        }
        voice.noteOff();
        float[] played = new float[audio[0].length * channels];
        int entry = audio[0].length - voice.read(played, 0, audio[0].length);
        double playedPower = 0;
        double recordedPower = 0;
        for (int i = fadeFrames * channels; i < 2 * fadeFrames * channels; i++) {
            playedPower += square(played[i]);
            recordedPower += square(audio[i % channels][entry + i / channels]);
        }
        return dip(played, held, entry, playedPower / recordedPower);
    }

    /** Mixes the fade here, into the recording's frame {@code entry}, for methods that a voice does not offer. */
    public double dip(int held, int entry) {
        float[] mixed = new float[fadeFrames * audio.length];
        for (int i = 0; i < mixed.length; i++) {
            int frame = i / audio.length;
            float[] samples = audio[i % audio.length];
            mixed[i] = (float)
                    ((1 - rise(frame)) * samples[position(held + frame)] + rise(frame) * samples[entry + frame]);
        }
        return dip(mixed, held, entry, 1);
    }

    /** Returns the deepest dip of a voice over some holds. */
    public double worstDip(Sample sample, int[] holds) {
        return Arrays.stream(holds).mapToDouble(held -> dip(sample, held)).max().orElseThrow();
    }

    private double dip(float[] fade, int held, int entry, double releasePowerGain) {
        double expected = 0;
        double actual = 0;
        for (int frame = fadeFrames / 4; frame < fadeFrames * 3 / 4; frame++) {
            for (int channel = 0; channel < audio.length; channel++) {
                expected += (1 - rise(frame)) * square(audio[channel][position(held + frame)]);
                expected += rise(frame) * releasePowerGain * square(audio[channel][entry + frame]);
                actual += square(fade[frame * audio.length + channel]);
            }
        }
        return expected == 0 ? 0 : 10 * Math.log10(expected / actual);
    }

    private double rise(int frame) {
        return 0.5 - 0.5 * Math.cos(Math.PI * frame / fadeFrames);
    }

    private static double square(double value) {
        return value * value;
    }
}
