package dev.lapwing.vectors.quality;

import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.util.Arrays;

/** What prediction from earlier audio could get wrong without a metric noticing. Each is held to the plain encoder. */
class RepeatGuardsTest extends Guard {
    private static final Signals BAR = new Signals(RATE, 52_111);

    @AtEachQuality
    void noiseDoesNotBuildUpAlongAChain(int quality) {
        // Each bar is nearest to the one before, and drifts ever further from the first.
        float[][] bars = new float[10][];
        bars[0] = Mix.mono(Music.band(BAR, 1));
        for (int bar = 1; bar < bars.length; bar++) {
            bars[bar] = Mix.sum(new float[][] {bars[bar - 1], Mix.mono(Music.band(BAR, 1 + bar))}, 1, 0.04);
        }
        float[] piece = joined(bars);
        float[] error = Levels.error(piece, withRepeats(quality, piece));
        float[] plain = Levels.error(piece, roundTrip(quality, piece)[0]);
        for (int bar = 1; bar < bars.length; bar++) {
            for (Band band : Band.octaves()) {
                double excess = ofBar(error, bar).over(ofBar(plain, bar), band);
                atMost(4, excess, "noise over plain coding's in bar " + bar + " at " + band);
            }
        }
    }

    @AtEachQuality
    void aQuietNewNoteOverACopiedBarIsKept(int quality) {
        float[] bar = Mix.mono(Music.band(BAR, 2));
        for (double hertz : new double[] {330, 1870, 6100}) {
            Band around = new Band(hertz / 1.12, hertz * 1.12);
            double level = Spectrum.of(bar, RATE).level(around) - 10;
            float[] note = Mix.withRms(BAR.sine(hertz, 1), Mix.gain(level));
            float[] piece = joined(bar, bar, Mix.sum(new float[][] {bar, note}, 1, 1), bar);
            float[] decoded = withRepeats(quality, piece);
            double plain = share(note, bar, roundTrip(quality, piece)[0], 2);
            atLeast(plain - 0.2, share(note, bar, decoded, 2), "the share of a note at " + hertz + " Hz");
            within(0.2, share(note, bar, decoded, 3) - share(note, bar, decoded, 0), "its echo in the next bar");
        }
    }

    @AtEachQuality
    void aFadeOverRepeatingBarsIsFollowed(int quality) {
        float[] bar = Mix.mono(Music.band(BAR, 3));
        float[] steady = joined(bar, bar, bar, bar, bar, bar, bar, bar);
        for (double fall : new double[] {-3, -40}) {
            float[] piece = new Signals(RATE, steady.length).fade(steady, fall);
            float[] decoded = withRepeats(quality, piece);
            float[] plain = roundTrip(quality, piece)[0];
            for (int n = 1; n < 8; n++) {
                for (Band band : Band.octaves()) {
                    double allowed = 1.5 + Math.abs(ofBar(plain, n).over(ofBar(piece, n), band));
                    within(allowed, ofBar(decoded, n).over(ofBar(piece, n), band), "bar " + n + " at " + band);
                }
            }
        }
    }

    @AtEachQuality
    void copiedAndCodedBandsMeetWithoutAHoleOrABump(int quality) {
        // The slope of noise rules the treble, and is new in every bar; the bass repeats.
        float[] low = BAR.pinkNoise(0.1, 4);
        float[] piece = joined(low, low, low, low);
        float[] fresh = new Signals(RATE, piece.length + 2).whiteNoise(0.05, 5);
        for (int i = 0; i < piece.length; i++) {
            piece[i] += fresh[i] - 2 * fresh[i + 1] + fresh[i + 2];
        }
        float[] decoded = withRepeats(quality, piece);
        float[] plain = roundTrip(quality, piece)[0];
        for (Band band : Band.thirdOctaves(promisedBandwidth(quality))) {
            double allowed = 1 + Math.abs(ofBar(plain, 2).over(ofBar(piece, 2), band));
            within(allowed, ofBar(decoded, 2).over(ofBar(piece, 2), band), "the level at " + band);
        }
    }

    private float[] withRepeats(int quality, float[] piece) {
        RoundTrip coded = RoundTrip.of(RATE, 0, at(quality).withRepeats(true), piece);
        atMost(0.95, (double) coded.size() / encode(quality, piece).size(), "the size, which shows prediction at work");
        return coded.decoded()[0];
    }

    /** How much of a note a decoded bar has beyond the bar that it was added to: 1 for all of it. */
    private static double share(float[] note, float[] bar, float[] decoded, int number) {
        float[] added = Levels.error(bar, Arrays.copyOfRange(decoded, number * bar.length, (number + 1) * bar.length));
        return Levels.correlation(note, added) * Math.sqrt(Levels.power(added) / Levels.power(note));
    }

    private static Spectrum ofBar(float[] signal, int number) {
        return Spectrum.of(Arrays.copyOfRange(signal, number * BAR.frames(), (number + 1) * BAR.frames()), RATE);
    }

    private static float[] joined(float[]... bars) {
        float[] piece = new float[bars.length * BAR.frames()];
        for (int bar = 0; bar < bars.length; bar++) {
            System.arraycopy(bars[bar], 0, piece, bar * BAR.frames(), BAR.frames());
        }
        return piece;
    }
}
