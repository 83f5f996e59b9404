package dev.lapwing.vectors.quality;

import dev.lapwing.EncoderOptions;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Signals;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreEchoTest extends Guard {
    private static final int PACKET = PacketLayout.of(RATE, 1).packetFrames();
    private static final int[] STARTS = {9_001, 14_777, PACKET - 50, PACKET + 700};
    private static final Signals SIGNALS = new Signals(RATE, PACKET + millis(200));

    @AtEachQuality
    void nothingIsHeardAheadOfAnAttackOutOfSilence(int quality) {
        checkAll(at(quality));
    }

    /** Each of these chooses its blocks in another way than the default does. */
    @ParameterizedTest(name = "effort {0}")
    @ValueSource(ints = {0, 1, 3, 6, 9})
    void norAtOtherEfforts(int effort) {
        checkAll(at(DEFAULT_QUALITY).withEffort(effort));
    }

    private void checkAll(EncoderOptions options) {
        check(options, "castanet", SIGNALS.whiteNoise(0.25, 1), 0.01);
        check(options, "noise burst", SIGNALS.whiteNoise(0.2, 2), 0.3);
        check(options, "click", SIGNALS.constant(0.9), 0.00005);
        check(options, "bell", SIGNALS.sine(2_093, 0.8), 0.2);
        check(options, "drum", SIGNALS.sine(180, 0.8), 0.05);
    }

    /** All the error's energy before the last 5 ms counts, however thinly it is spread. */
    private void check(EncoderOptions options, String name, float[] sound, double decaySeconds) {
        for (int start : STARTS) {
            float[] attack = SIGNALS.attack(sound, start, decaySeconds);
            float[] error =
                    Levels.error(attack, RoundTrip.of(RATE, 0, options, attack).decoded()[0]);
            double ahead = energy(error, 0, start - millis(5)) - energy(attack, start, start + millis(5));
            atMost(-50, ahead, "pre-echo of a " + name + " at frame " + start + ", dB");
        }
    }

    private static double energy(float[] signal, int from, int to) {
        return Levels.decibels(Levels.power(signal, from, to) * (to - from));
    }
}
