package dev.lapwing.coding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.coding.SeamPatch.Correction;
import dev.lapwing.coding.SeamPatch.Draft;
import dev.lapwing.entropy.MalformedPacketException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SeamPatchTest {
    private static final double STEP = 0x1p-12;
    private static final Correction WAVE =
            new Correction(new double[] {0.1, 0.2, 0.25, 0.2, 0.1, -0.05}, new double[] {0.9, -0.8}, STEP);

    private final SeamPatch codec = new SeamPatch();
    private final byte[] twoPatches = codec.write(
            List.of(new Draft(100, 6, List.of(WAVE, Correction.NONE)), new Draft(110, 6, List.of(WAVE, WAVE))), 16);

    @Test
    void coresAreExactToHalfAStepAndRampsEndAtTheirNeighbours() {
        float[][] window = new float[2][200];
        codec.apply(twoPatches, 0, twoPatches.length, window, 0, 200);
        for (int i = 0; i < 6; i++) {
            assertThat((double) window[0][100 + i]).isCloseTo(WAVE.core()[i], within(STEP / 2));
            assertThat((double) window[0][110 + i]).isCloseTo(WAVE.core()[i], within(STEP / 2));
        }
        assertThat(window[0][84]).isNotZero();
        assertThat(window[0][131]).isNotZero();
        assertThat(Arrays.copyOfRange(window[0], 0, 84)).containsOnly(0);
        assertThat(Arrays.copyOfRange(window[0], 132, 200)).containsOnly(0);
        assertThat(Arrays.copyOfRange(window[1], 0, 106)).containsOnly(0);
    }

    @Test
    void refusesAPatchOutsideItsWindowOrCutShort() {
        float[][] window = new float[2][200];
        assertThatThrownBy(() -> codec.apply(twoPatches, 0, twoPatches.length, window, 0, 115))
                .isInstanceOf(MalformedPacketException.class);
        assertThatThrownBy(() -> codec.apply(twoPatches, 0, twoPatches.length - 1, window, 0, 200))
                .isInstanceOf(MalformedPacketException.class);
    }

    @Test
    void anyBytesGiveFiniteSamplesInsideTheWindowOrAreRefused() {
        Random random = new Random(1);
        int applied = 0;
        for (int trial = 0; trial < 5000; trial++) {
            byte[] bytes = new byte[300];
            random.nextBytes(bytes);
            System.arraycopy(twoPatches, 0, bytes, 0, random.nextInt(twoPatches.length));
            float[][] window = new float[2][202];
            try {
                codec.apply(bytes, 0, bytes.length, window, 1, 200);
            } catch (MalformedPacketException e) {
                continue;
            }
            applied++;
            double sum = 0;
            for (float[] channel : window) {
                assertThat(new float[] {channel[0], channel[201]}).containsOnly(0);
                for (float sample : channel) {
                    sum += sample;
                }
            }
            assertThat(sum).isFinite();
        }
        assertThat(applied).isGreaterThan(500);
    }
}
