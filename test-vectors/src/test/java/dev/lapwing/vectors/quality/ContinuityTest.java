package dev.lapwing.vectors.quality;

import dev.lapwing.coding.PacketLayout;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;

class ContinuityTest extends Guard {
    private static final int PACKET = PacketLayout.of(RATE, 1).packetFrames();
    private static final Signals SIGNALS = new Signals(RATE, 4 * PACKET + PACKET / 2);
    private static final int WINDOW = millis(20);

    /** A signal's own start and stop are not steady. */
    private static final int SETTLING = millis(200);

    /** An error this far below a steady signal, in decibels, is no burst however it varies. */
    private static final double NEGLIGIBLE = -50;

    private static final int NEAR_JOIN = 8;
    private static final int AROUND_JOIN = 2_048;

    @AtEachSetting
    void aFullScaleSweepGivesNoBursts(Setting setting) {
        for (double top : new double[] {promisedBandwidth(setting.quality()), 20_000}) {
            float[] sweep = SIGNALS.sweep(20, top, 1);
            checkEveryWindow("sweep to " + Math.round(top) + " Hz", sweep, error(setting, sweep));
        }
    }

    @AtEachSetting
    void steadySignalsGiveNoBurstsAndHideThePacketEdges(Setting setting) {
        checkSteady(setting, "100 Hz", SIGNALS.sine(100, 0.9));
        checkSteady(setting, "997 Hz", SIGNALS.sine(997, 0.9));
        checkSteady(setting, "10 kHz", SIGNALS.sine(10_000, 0.5));
        checkSteady(setting, "square wave", SIGNALS.square(220, 0.9));
        checkSteady(setting, "DC", SIGNALS.constant(0.5));
    }

    @AtEachSetting
    void noiseIsTheSameAtPacketEdgesAsElsewhere(Setting setting) {
        float[] noise = SIGNALS.whiteNoise(0.1, 1);
        float[] decoded = setting.roundTrip(noise)[0];

        within(1.5, edgesOverWhole(decoded), "level at packet edges over the whole, dB");
        within(1.5, edgesOverWhole(Levels.error(noise, decoded)), "error at packet edges over the whole, dB");
    }

    @AtEachSetting
    void partsEncodedApartJoinWithoutAClick(Setting setting) {
        Signals piece = new Signals(RATE, PACKET + millis(300));
        float[][] tonal = Music.tonal(piece, 6);
        float[][] band = Music.band(piece, 7);
        for (int join : new int[] {9_001, 20_011, PACKET, PACKET + 37}) {
            checkJoin(setting, "tonal music", tonal, join);
            checkJoin(setting, "band", band, join);
            checkJoin(setting, "440 Hz", new float[][] {piece.sine(440, 0.5)}, join);
        }
    }

    private void checkEveryWindow(String name, float[] signal, float[] error) {
        double worst = Double.NEGATIVE_INFINITY;
        int worstStart = 0;
        for (int from = 0; from + WINDOW <= signal.length; from += WINDOW / 4) {
            double ratio = Levels.level(error, from, from + WINDOW) - Levels.level(signal, from, from + WINDOW);
            if (ratio > worst) {
                worst = ratio;
                worstStart = from;
            }
        }
        atMost(-12, worst, name + ", error in the worst 20 ms (frame " + worstStart + " of " + signal.length + "), dB");
    }

    private void checkSteady(Setting setting, String name, float[] signal) {
        float[] error = error(setting, signal);
        checkEveryWindow(name, signal, error);

        double[] levels = windowLevels(error, steadyCentres(), WINDOW);
        double worst = levels[levels.length - 1];
        if (worst > Levels.level(signal) + NEGLIGIBLE) {
            atMost(12, worst - levels[levels.length / 2], name + ", error in the worst 20 ms over the median, dB");
        }
        checkEdges(name + ", error", error);
        checkEdges(name + ", error's second difference", secondDifference(error));
    }

    private void checkEdges(String name, float[] error) {
        IntStream elsewhere = steadyCentres().filter(centre -> (centre + WINDOW) % PACKET > 2 * WINDOW);
        double worstElsewhere = largest(windowLevels(error, elsewhere, millis(5)));
        double worstAtEdge = largest(windowLevels(error, packetEdges(), millis(5)));
        double sixteenBitNoise = -101;
        atMost(3, worstAtEdge - Math.max(worstElsewhere, sixteenBitNoise), name + " at edges over elsewhere, dB");
    }

    private void checkJoin(Setting setting, String name, float[][] piece, int join) {
        float[][] first = setting.roundTrip(Mix.slice(piece, 0, join));
        float[][] rest = Mix.slice(piece, join, piece[0].length);
        float[][] second = RoundTrip.of(RATE, 0, setting.options(), rest).decoded();
        float[][] played = Mix.joined(first, second);
        for (int c = 0; c < piece.length; c++) {
            float[] bend = secondDifference(Levels.error(piece[c], played[c]));
            double[] nearby = IntStream.range(join - AROUND_JOIN, join + AROUND_JOIN)
                    .filter(i -> Math.abs(i - join) > NEAR_JOIN)
                    .mapToDouble(i -> Math.abs(bend[i]))
                    .sorted()
                    .toArray();
            double atJoin = Levels.peak(Arrays.copyOfRange(bend, join - NEAR_JOIN, join + NEAR_JOIN + 1));
            double ratio = atJoin / nearby[nearby.length * 99 / 100];
            atMost(3, ratio, name + ", channel " + c + ", click at frame " + join + " over the 99th percentile");
        }
    }

    private static double edgesOverWhole(float[] signal) {
        double atEdges = packetEdges()
                .mapToDouble(edge -> Levels.power(signal, edge - millis(5), edge + millis(5)))
                .average()
                .orElseThrow();
        return Levels.decibels(atEdges) - Levels.level(signal);
    }

    private static IntStream packetEdges() {
        return IntStream.iterate(PACKET, edge -> edge < SIGNALS.frames(), edge -> edge + PACKET);
    }

    private static IntStream steadyCentres() {
        return IntStream.iterate(
                SETTLING, centre -> centre < SIGNALS.frames() - SETTLING, centre -> centre + millis(2));
    }

    /** The levels of the windows around the centres, in rising order. */
    private static double[] windowLevels(float[] signal, IntStream centres, int length) {
        return centres.mapToDouble(centre -> Levels.level(signal, centre - length / 2, centre + length / 2))
                .sorted()
                .toArray();
    }

    private static double largest(double[] sorted) {
        return sorted[sorted.length - 1];
    }

    private static float[] error(Setting setting, float[] signal) {
        return Levels.error(signal, setting.roundTrip(signal)[0]);
    }

    private static float[] secondDifference(float[] signal) {
        float[] bend = new float[signal.length];
        for (int i = 1; i < signal.length - 1; i++) {
            bend[i] = signal[i - 1] - 2 * signal[i] + signal[i + 1];
        }
        return bend;
    }
}
