package dev.lapwing.io.adjust;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/** The factor that brings audio to a loudness, or as near as it gets before the decoded peak clips. */
public final class Gain {
    /** The largest sample of 16-bit output. */
    private static final double CEILING = 32_767 / 32_768.0;

    /** Coding noise puts the peak a little elsewhere at each gain, so a retreat goes this much further. */
    private static final double MARGIN = 0.98;

    /** Messages give tenths. */
    private static final double UNTOLD_LU = 0.05;

    private final double target;
    private final double measured;
    private double factor = 1;

    /** Measures the audio. */
    public Gain(Recording audio, double lufs) throws IOException {
        LoudnessMeter meter = new LoudnessMeter(audio.format());
        audio.play(meter);
        target = lufs;
        measured = meter.finish();
        if (Double.isFinite(measured)) {
            factor = Math.min(StrictMath.pow(10, (target - measured) / 20), CEILING / meter.peak());
        }
    }

    public float factor() {
        return (float) factor;
    }

    /** Tells whether the factor stands, given the decoded peak that it led to. If not, it is now lower. */
    public boolean settle(float peak) {
        if (peak > CEILING) {
            factor *= MARGIN * CEILING / peak;
        }
        return peak <= CEILING;
    }

    /** Returns a warning if the loudness was not reached. */
    public Optional<String> shortfall() {
        if (!Double.isFinite(measured)) {
            return Optional.of("is too faint to have a loudness, so its level stays");
        }
        double reached = measured + 20 * Math.log10(factor);
        return target - reached < UNTOLD_LU
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT, "stops at %.1f LUFS, short of %.1f, where its peak would clip", reached, target));
    }
}
