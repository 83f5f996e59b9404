package dev.lapwing.vectors.quality;

import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Scene;
import dev.lapwing.vectors.signals.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurroundTest extends Guard {
    private static final int FIVE_ONE = 0x3f;
    private static final int LFE = 3;
    private static final Signals SIGNALS = seconds(1.3);
    private static final float[][] SOURCES = sources(SIGNALS, 6);

    @ParameterizedTest
    @EnumSource
    void aSceneIsSmallerThanItsChannelsApart(Scene scene) {
        float[][] channels = scene.mix(sources(seconds(3), 6));

        for (Setting setting : Setting.defaults()) {
            JointCoding joint = JointCoding.measure(RATE, scene.channelMask(), setting.options(), channels);

            atMost(scene.targetRatio(), joint.sizeRatio(), setting + ", size over that of the mono streams");
            atLeast(-1.5, joint.worstSnrChange(), setting + ", worst channel's SNR over its SNR alone, dB");
        }
    }

    @ParameterizedTest(name = "{0} channels")
    @ValueSource(ints = {2, 3, 8, 64})
    void qualityMeansTheSameAtAnyChannelCount(int count) {
        float[][] channels = sources(seconds(1), count);
        // The most channels are slow enough once.
        for (Setting setting : Setting.defaults().subList(0, count < 64 ? 2 : 1)) {
            JointCoding joint = JointCoding.measure(RATE, 0, setting.options(), channels);

            atLeast(-1.5, joint.worstSnrChange(), setting + ", worst channel's SNR over its SNR alone, dB");
            atMost(1.5, joint.bestSnrChange(), setting + ", best channel's SNR over its SNR alone, dB");
        }
    }

    @AtEachSetting
    void aSilentChannelStaysSilent(Setting setting) {
        for (int silent : new int[] {0, 2, 5}) {
            float[][] channels = Scene.PANNED_SURROUND.mix(SOURCES);
            channels[silent] = SIGNALS.silence();
            float[][] decoded = fiveOne(setting, channels).decoded();
            atMost(-90, peakLevel(decoded[silent]), "peak of silent channel " + silent + ", dBFS");
            atMost(-90, peakLevel(decoded[LFE]), "peak of the silent LFE channel, dBFS");
        }
    }

    @AtEachSetting
    void aChannelThatFallsSilentStaysSilent(Setting setting) {
        float[][] channels = Scene.PANNED_SURROUND.mix(SOURCES);
        Arrays.fill(channels[1], millis(200), SIGNALS.frames(), 0);

        float[] decoded = fiveOne(setting, channels).decoded()[1];

        float[] afterTheLongestBlock = Arrays.copyOfRange(decoded, millis(550), decoded.length);
        atMost(-90, peakLevel(afterTheLongestBlock), "peak from 350 ms after its end, dBFS");
    }

    @AtEachSetting
    void aQuietChannelIsNotBuriedInItsLoudNeighboursNoise(Setting setting) {
        float[][] pair = {SOURCES[0], SOURCES[1]};
        checkQuiet(setting, "another source", Mix.sum(pair, 0, 0.01));
        checkQuiet(setting, "the loud source", Mix.sum(pair, 0.01, 0));
        checkQuiet(setting, "both sources", Mix.sum(pair, 0.03, 0.01));
    }

    @AtTheDefaultQuality
    void anLfeChannelCostsLittle(Setting setting) {
        float[][] channels = Scene.UNRELATED.mix(SOURCES);
        channels[LFE] = SIGNALS.silence();
        double without = fiveOne(setting, channels).size();
        channels[LFE] = Mix.sum(new float[][] {SIGNALS.sweep(25, 110, 0.4), SIGNALS.sine(41, 0.3)}, 1, 1);

        RoundTrip with = fiveOne(setting, channels);

        atMost(0.25, (with.size() - without) / (without / 5), "cost as a share of a full-range channel's");
        atLeast(15, Levels.snr(channels[LFE], with.decoded()[LFE]), "SNR, dB");
    }

    @AtEachSetting
    void anLfeChannelKeepsWhatIsAboveItsRange(Setting setting) {
        float[][] channels = Scene.UNRELATED.mix(SOURCES);
        channels[LFE] = SIGNALS.pinkNoise(0.1, 1);

        Spectrum decoded = Spectrum.of(fiveOne(setting, channels).decoded()[LFE], RATE);

        Spectrum original = Spectrum.of(channels[LFE], RATE);
        for (Band octave : Band.octaves().subList(2, 9)) {
            within(3, decoded.over(original, octave), "change at " + octave + ", dB");
        }
    }

    @AtTheDefaultQuality
    void onlyTheMaskMakesAChannelAnLfe(Setting setting) {
        int sixFullRangeSpeakers = 0x137;
        for (int mask : new int[] {0, sixFullRangeSpeakers}) {
            float[] decoded = setting.encode(RATE, mask, SOURCES).decoded()[LFE];
            double change = snrOverAlone(setting, SOURCES[LFE], decoded);
            atLeast(-1.5, change, "fourth channel of mask " + mask + ", SNR over its SNR alone, dB");
        }
    }

    private void checkQuiet(Setting setting, String content, float[] quiet) {
        float[] loud = SOURCES[0];
        float[] inStereo = setting.roundTrip(loud, quiet)[1];
        float[] inQuad = setting.roundTrip(quiet, loud, loud, SOURCES[2])[0];
        String what = " with " + content + ", SNR over its SNR alone, dB";
        atLeast(-3, snrOverAlone(setting, quiet, inStereo), "quiet one of two channels" + what);
        atLeast(-3, snrOverAlone(setting, quiet, inQuad), "quiet one of four channels" + what);
    }

    private static double snrOverAlone(Setting setting, float[] original, float[] decoded) {
        return Levels.snr(original, decoded) - Levels.snr(original, setting.roundTrip(original)[0]);
    }

    private static RoundTrip fiveOne(Setting setting, float[][] channels) {
        return setting.encode(RATE, FIVE_ONE, channels);
    }

    private static double peakLevel(float[] signal) {
        return Levels.decibels(Math.pow(Levels.peak(signal), 2));
    }

    /** Unrelated pieces, each in a key and tempo of its own. */
    private static float[][] sources(Signals length, int count) {
        return IntStream.range(0, count)
                .mapToObj(seed -> Mix.mono(Music.varied(length, seed)))
                .toArray(float[][]::new);
    }
}
