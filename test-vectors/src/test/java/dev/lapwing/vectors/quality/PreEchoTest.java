package dev.lapwing.vectors.quality;

import dev.lapwing.coding.PacketLayout;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Signals;

class PreEchoTest extends Guard {
    private static final int PACKET = PacketLayout.of(RATE, 1).packetFrames();
    private static final int[] STARTS = {9_001, 14_777, PACKET - 50, PACKET + 700};
    private static final Signals SIGNALS = new Signals(RATE, PACKET + millis(200));

    @AtEachQuality
    void nothingIsHeardAheadOfAnAttackOutOfSilence(int quality) {
        check(quality, "castanet", SIGNALS.whiteNoise(0.25, 1), 0.01);
        check(quality, "noise burst", SIGNALS.whiteNoise(0.2, 2), 0.3);
        check(quality, "click", SIGNALS.constant(0.9), 0.00005);
        check(quality, "bell", SIGNALS.sine(2_093, 0.8), 0.2);
        check(quality, "drum", SIGNALS.sine(180, 0.8), 0.05);
    }

    /** All the error's energy before the last 5 ms counts, however thinly it is spread. */
    private void check(int quality, String name, float[] sound, double decaySeconds) {
        for (int start : STARTS) {
            float[] attack = SIGNALS.attack(sound, start, decaySeconds);
            float[] error = Levels.error(attack, roundTrip(quality, attack)[0]);
            double ahead = energy(error, 0, start - millis(5)) - energy(attack, start, start + millis(5));
            atMost(-50, ahead, "pre-echo of a " + name + " at frame " + start + ", dB");
        }
    }

    private static double energy(float[] signal, int from, int to) {
        return Levels.decibels(Levels.power(signal, from, to) * (to - from));
    }
}
