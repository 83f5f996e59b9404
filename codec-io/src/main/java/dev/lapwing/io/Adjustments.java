package dev.lapwing.io;

import dev.lapwing.model.Limits;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What to do to a file's audio on its way into the encoder. Immutable. */
public final class Adjustments {
    /** Leaves the audio as it is. */
    public static final Adjustments NONE = new Adjustments(OptionalInt.empty(), OptionalDouble.empty());

    private final OptionalInt rate;
    private final OptionalDouble loudness;

    private Adjustments(OptionalInt rate, OptionalDouble loudness) {
        this.rate = rate;
        this.loudness = loudness;
    }

    /**
     * Resamples, with no delay. The length, loops and cues move to the nearest new frame, and loops stay free of clicks.
     *
     * @param hertz the new sample rate, from 1,000 to 384,000
     * @return the changed adjustments
     * @throws IllegalArgumentException if the rate is out of range
     */
    public Adjustments withRate(int hertz) {
        if (hertz < Limits.MIN_SAMPLE_RATE || hertz > Limits.MAX_SAMPLE_RATE) {
            throw new IllegalArgumentException("the rate must be from 1000 to 384000 Hz, such as 48000");
        }
        return new Adjustments(OptionalInt.of(hertz), loudness);
    }

    /**
     * Brings the audio to a loudness by ITU-R BS.1770, with one gain. Where the decoded peak would clip, it stops short
     * and tells {@link InputOptions#withWarnings}.
     *
     * @param lufs from -60 to 0
     * @return the changed adjustments
     * @throws IllegalArgumentException if the loudness is out of range
     */
    public Adjustments withLoudness(double lufs) {
        if (!(lufs >= -60 && lufs <= 0)) {
            throw new IllegalArgumentException("the loudness must be from -60 to 0 LUFS, such as -18");
        }
        return new Adjustments(rate, OptionalDouble.of(lufs));
    }

    OptionalInt rate() {
        return rate;
    }

    OptionalDouble loudness() {
        return loudness;
    }
}
