package dev.lapwing.encode.seams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.encode.seams.EchoSearch.Echo;
import dev.lapwing.encode.seams.SeamPlan.Seam;
import dev.lapwing.model.Loop;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EchoSearchTest {
    private static final int FRAMES = 8_192;
    private static final int SWELL = 500;
    private static final int ECHO = 100;

    @Test
    void anEchoIsPatchedWithItsSwell() {
        assertThat(patchedAtEachEnd(20)).allSatisfy(frames -> assertThat(frames).isBetween(SWELL - 64L, SWELL + 64L));
    }

    @Test
    void aSwellThatLeadsToNoEchoIsLeftAlone() {
        assertThat(patchedAtEachEnd(2)).containsOnly(0L);
    }

    /** A whole stream loops. Its error doubles towards each end, and has some gain in the outermost frames. */
    private static List<Long> patchedAtEachEnd(double echoGain) {
        Random random = new Random(1);
        float[][] sound = new float[1][FRAMES];
        double[][] errors = new double[1][FRAMES];
        for (int i = 0; i < FRAMES; i++) {
            int depth = Math.min(i, FRAMES - 1 - i);
            sound[0][i] = random.nextBoolean() ? 0.01f : -0.01f;
            errors[0][i] = (random.nextBoolean() ? 0.01 : -0.01) * (depth < ECHO ? echoGain : depth < SWELL ? 2 : 1);
        }
        List<Echo> echoes = new EchoSearch(List.of(Loop.of(0, FRAMES)), 2_048, 1).find(sound, 0, errors, 0, true);
        assertThat(echoes).hasSize(2);
        return echoes.stream().map(Echo::seam).map(EchoSearchTest::unfaded).toList();
    }

    private static long unfaded(Seam seam) {
        return seam.end() - seam.start() - seam.fadeIn() - seam.fadeOut();
    }
}
