package dev.lapwing.sampler;

/** The raised-cosine fade from a sustain into a release. */
final class CrossFade {
    /** A dip of 0.5 dB is left alone: it is not heard, and a fade that fits stays a plain raised cosine. */
    private static final double TOLERATED_POWER = 0.89;

    /** 8 dB at the middle of the fade. More would raise what is left of a cancelled tone, which is mostly noise. */
    private static final double MOST_LIFT = 1.5;

    /** A dip is judged without this share of the fade at either end, where one side is too weak to cancel the other. */
    private static final double UNJUDGED_SHARE = 0.25;

    /** The frames looked at to judge a fit. More would be surer of a long fade, and make a note off slower. */
    static final int MOST_PROBES = 2048;

    private int frames;
    private int done;
    private int from;
    private int into;
    private float releaseGain;
    private double lift;

    /** Begins to fade from one frame of a sample into another. */
    void start(Sample sample, int fadeFrames, int position, int entry, float gain) {
        frames = fadeFrames;
        done = 0;
        from = position;
        into = entry;
        releaseGain = gain;
        lift = sample.liftsFadeAt(position) ? neededLift(sample) : 0;
    }

    /** Returns whether frames of the fade remain, and either side has audio for them. */
    boolean isRunning(Sample sample) {
        return done < frames && Math.min(sustainFrame(sample, done), (long) into + done) < sample.audio.frames();
    }

    /** Writes the next frame. */
    void mix(Sample sample, float[] out, int index) {
        double rise = rise(done);
        double swell = 1 + lift * bump(rise);
        long sustainFrame = sustainFrame(sample, done);
        for (int channel = 0; channel < sample.audio.channels(); channel++) {
            double sustain = sample.audio.at(channel, sustainFrame);
            double release = releaseGain * sample.audio.at(channel, (long) into + done);
            out[index + channel] = (float) (swell * ((1 - rise) * sustain + rise * release));
        }
        done++;
    }

    /**
     * Early in an attack the waveform is not yet that of the release, and no phase fits: the two would partly cancel.
     * Returns the height of the bump in gain that restores the power of the fade's middle half.
     */
    private double neededLift(Sample sample) {
        double wanted = 0;
        double constant = 0;
        double linear = 0;
        double quadratic = 0;
        int margin = (int) (UNJUDGED_SHARE * frames);
        for (int i = margin; i < frames - margin; i += 1 + frames / (2 * MOST_PROBES)) {
            double rise = rise(i);
            for (int channel = 0; channel < sample.audio.channels(); channel++) {
                double sustain = sample.audio.at(channel, sustainFrame(sample, i));
                double release = releaseGain * sample.audio.at(channel, (long) into + i);
                double mixed = (1 - rise) * sustain + rise * release;
                wanted += TOLERATED_POWER * ((1 - rise) * sustain * sustain + rise * release * release);
                constant += mixed * mixed;
                linear += mixed * mixed * bump(rise);
                quadratic += mixed * mixed * bump(rise) * bump(rise);
            }
        }
        if (wanted <= constant || quadratic == 0) {
            return 0;
        }
        // The root of constant + 2 * linear * x + quadratic * x^2 = wanted.
        return Math.min(MOST_LIFT, (Math.sqrt(linear * linear + quadratic * (wanted - constant)) - linear) / quadratic);
    }

    private long sustainFrame(Sample sample, int frame) {
        return sample.shape.heldFrame((long) from + frame);
    }

    private double rise(int frame) {
        return 0.5 - 0.5 * Math.cos(Math.PI * frame / frames);
    }

    private static double bump(double rise) {
        return 4 * rise * (1 - rise);
    }
}
