package dev.lapwing.vectors.quality;

import static org.assertj.core.api.Assertions.fail;

import dev.lapwing.EncoderOptions;
import dev.lapwing.vectors.signals.Signals;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;

/** What the listening guards share. A guard reports every measurement that is out of bounds, not only the first. */
abstract class Guard {
    static final int RATE = 48_000;
    static final int DEFAULT_QUALITY = (int) EncoderOptions.DEFAULT.quality();

    private final List<String> breaches = new ArrayList<>();

    static Signals seconds(double seconds) {
        return Signals.lasting(seconds, RATE);
    }

    static int millis(int milliseconds) {
        return milliseconds * RATE / 1000;
    }

    static EncoderOptions at(double quality) {
        return EncoderOptions.DEFAULT.withQuality(quality);
    }

    static RoundTrip encode(double quality, float[]... channels) {
        return RoundTrip.of(RATE, channels.length == 2 ? 0x3 : 0, at(quality), channels);
    }

    static float[][] roundTrip(double quality, float[]... channels) {
        return encode(quality, channels).decoded();
    }

    /** The frequency up to which a quality must keep the spectrum whole. */
    static double promisedBandwidth(double quality) {
        return quality < 4 ? 12_000 : 15_000;
    }

    void atMost(double limit, double measured, String what) {
        check(measured <= limit, what, measured, "at most", limit);
    }

    void atLeast(double limit, double measured, String what) {
        check(measured >= limit, what, measured, "at least", limit);
    }

    void within(double limit, double measured, String what) {
        check(Math.abs(measured) <= limit, what, measured, "within", limit);
    }

    private void check(boolean holds, String what, double measured, String relation, double limit) {
        if (!holds) {
            breaches.add(String.format(Locale.ROOT, "%s: %.3f, must be %s %.3f", what, measured, relation, limit));
        }
    }

    @AfterEach
    void failOnBreaches() {
        if (!breaches.isEmpty()) {
            fail(String.join("\n", breaches));
        }
    }
}
