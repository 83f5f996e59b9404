package dev.lapwing.vectors.sampler;

import static dev.lapwing.vectors.sampler.Notes.play;
import static dev.lapwing.vectors.sampler.SyntheticPipe.FRAMES;
import static dev.lapwing.vectors.sampler.SyntheticPipe.LOOP;
import static dev.lapwing.vectors.sampler.SyntheticPipe.MARKERS;
import static dev.lapwing.vectors.sampler.SyntheticPipe.RELEASE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.sampler.Sample;
import dev.lapwing.sampler.Voice;
import dev.lapwing.vectors.quality.RoundTrip;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The thump of a key has no phase in common with what came before, and must be heard from its first frame. */
class UnfitReleaseTest {
    private static final StreamFormat MONO = StreamFormat.of(44_100, 1);

    /** Noise and a tone, then a burst of noise that dies away. Both noises are duller the nearer the pole is to 1. */
    private static float[][] key(double noise, double tone, double hertz, double pole) {
        Random random = new Random(1);
        float[][] audio = new float[1][FRAMES];
        double coloured = 0;
        for (int i = 0; i < FRAMES; i++) {
            coloured = pole * coloured + Math.sqrt(1 - pole * pole) * random.nextGaussian();
            double held = noise * coloured + tone * Math.cos(2 * Math.PI * hertz * i / MONO.sampleRate());
            audio[0][i] = (float) (i < RELEASE ? held : 0.2 * coloured * Math.exp((RELEASE - i) / 1500.0));
        }
        return audio;
    }

    @ParameterizedTest
    @CsvSource({
        "0,       0,     0,   0", // digital silence
        "0.00003, 0,     0,   0", // dither
        "0.1,     0,     0,   0", // wind as loud as the thump
        "0.1,     0,     0,   0.98", // rumble as loud as a dull thump
        "0,       0.003, 50,  0.99", // hum
        "0,       0.3,   220, 0", // a full tone
        "0,       0.01,  0,   0.9" // an offset
    })
    void aReleaseThatFitsNowhereIsEnteredAtItsStart(double noise, double tone, double hertz, double pole)
            throws IOException {
        float[][] audio = key(noise, tone, hertz, pole);
        RoundTrip coded = RoundTrip.of(MONO, MARKERS, EncoderOptions.DEFAULT.withEffort(0), audio);
        Metadata turning = MARKERS.toBuilder()
                .loops(List.of(new Loop(LOOP.start(), LOOP.end(), Loop.Direction.ALTERNATING, 0)))
                .build();
        try (LapwingDecoder decoder = LapwingDecoder.open(coded.stream())) {
            assertThat(decoder.info().metadata().releaseMap()).isPresent();
            for (Sample sample :
                    List.of(Sample.read(decoder), Sample.of(audio, MONO, MARKERS), Sample.of(audio, MONO, turning))) {
                for (int held = 500; held < 60_000; held += 2111) {
                    assertThat(play(new Voice(), sample, held, 4096)[0].length).isEqualTo(held + FRAMES - RELEASE);
                }
            }
        }
    }

    @Test
    void aThumpAfterSilenceIsNotTurnedDownForAShortNote() {
        float[][] audio = key(0, 0, 0, 0);
        float[] thump = Arrays.copyOfRange(audio[0], RELEASE, FRAMES);
        for (Metadata markers :
                List.of(MARKERS, MARKERS.toBuilder().loops(List.of()).build())) {
            float[] played = play(new Voice(0), Sample.of(audio, MONO, markers), 3000, 512)[0];
            assertThat(Notes.furthest(Arrays.copyOfRange(played, 3000, played.length), thump))
                    .isLessThan(1.0 / 32_768);
        }
    }
}
