package dev.lapwing.encode.seams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.model.Loop;
import dev.lapwing.model.StreamFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The original is silent here, so what is decoded is the error. */
class SeamPatcherTest {
    private static final int FRAMES = 4000;

    private static byte[] patch(float[] error, Loop... loops) {
        SeamPatcher patcher = new SeamPatcher(StreamFormat.of(48_000, 1), List.of(loops));
        return patcher.patch(new float[1][FRAMES], 0, new float[][] {error}, 0, FRAMES, 0, true);
    }

    private static float[] tone(double radiansPerFrame) {
        float[] error = new float[FRAMES];
        for (int i = 0; i < FRAMES; i++) {
            error[i] = (float) (0.01 * Math.cos(radiansPerFrame * i));
        }
        return error;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.3, 2.6, 3.1})
    void aPatchDoesNotAmplifyATonalError(double radiansPerFrame) {
        float[] error = tone(radiansPerFrame);
        patch(error, Loop.of(1000, 3000));
        for (float sample : error) {
            assertThat(Math.abs(sample)).isLessThan(0.012f);
        }
    }

    @Test
    void endsCostAFewBytesAndNoneWhereTheErrorFadesByItself() {
        assertThat(patch(tone(0.05)).length).isBetween(1, 24);
        float[] faded = tone(0.05);
        for (int i = 0; i < FRAMES; i++) {
            faded[i] *= (float) Math.pow(Math.sin(Math.PI * i / FRAMES), 2);
        }
        assertThat(patch(faded)).isEmpty();
    }
}
