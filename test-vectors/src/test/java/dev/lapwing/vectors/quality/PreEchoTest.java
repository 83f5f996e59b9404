package dev.lapwing.vectors.quality;

import dev.lapwing.coding.PacketLayout;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Signals;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreEchoTest extends Guard {
    private static final int PACKET = PacketLayout.of(RATE, 1).packetFrames();
    private static final int[] STARTS = {9_001, 14_777, PACKET - 50, PACKET + 700};
    private static final Signals SIGNALS = new Signals(RATE, PACKET + millis(200));

    @AtEachSetting
    void nothingIsHeardAheadOfAnAttackOutOfSilence(Setting setting) {
        checkAll(setting);
    }

    /** Each of these chooses its blocks in another way than the default does. */
    @ParameterizedTest(name = "effort {0}")
    @ValueSource(ints = {0, 1, 3, 6, 9})
    void norAtOtherEfforts(int effort) {
        checkAll(new Setting(at(DEFAULT_QUALITY).withEffort(effort)));
    }

    /** With repeats each click can be predicted from a louder one, and the silence before it from that one's pre-echo. */
    @AtTheDefaultQuality
    void norAheadOfClicksAtChangingLevels(Setting setting) {
        Random random = new Random(1);
        int[] starts = new int[30];
        float[] clicks = new float[30_001 * starts.length];
        for (int i = 0, at = 0; i < starts.length; i++) {
            at += 22_000 + random.nextInt(8_000);
            starts[i] = at;
            clicks[at++] = (float) (0.9 * Mix.gain(-(i * 7 % 13)));
        }
        float[] decoded = RoundTrip.of(RATE, 0, setting.options(), clicks).decoded()[0];
        for (int start : starts) {
            double ahead = energy(decoded, start - millis(200), start - millis(5)) - energy(clicks, start, start + 1);
            atMost(-50, ahead, "pre-echo of the click at frame " + start + ", dB");
        }
    }

    private void checkAll(Setting setting) {
        check(setting, "castanet", SIGNALS.whiteNoise(0.25, 1), 0.01);
        check(setting, "noise burst", SIGNALS.whiteNoise(0.2, 2), 0.3);
        check(setting, "click", SIGNALS.constant(0.9), 0.00005);
        check(setting, "bell", SIGNALS.sine(2_093, 0.8), 0.2);
        check(setting, "drum", SIGNALS.sine(180, 0.8), 0.05);
    }

    /** All the error's energy before the last 5 ms counts, however thinly it is spread. */
    private void check(Setting setting, String name, float[] sound, double decaySeconds) {
        for (int start : STARTS) {
            float[] attack = SIGNALS.attack(sound, start, decaySeconds);
            float[] error = Levels.error(attack, setting.roundTrip(attack)[0]);
            double ahead = energy(error, 0, start - millis(5)) - energy(attack, start, start + millis(5));
            atMost(-50, ahead, "pre-echo of a " + name + " at frame " + start + ", dB");
        }
    }

    private static double energy(float[] signal, int from, int to) {
        return Levels.decibels(Levels.power(signal, from, to) * (to - from));
    }
}
