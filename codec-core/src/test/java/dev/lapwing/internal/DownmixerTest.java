package dev.lapwing.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.DecoderOptions;
import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DownmixerTest {
    private static final float H = (float) Math.sqrt(0.5);

    @Test
    void surroundFollowsBs775WithoutTheLfe() {
        for (int mask : new int[] {0x3F, 0x60F}) {
            float[][] stereo = gains(6, mask, Downmix.STEREO);
            assertProportional(stereo[0], 1, 0, H, 0, H, 0);
            assertProportional(stereo[1], 0, 1, H, 0, 0, H);
            assertProportional(gains(6, mask, Downmix.MONO)[0], H, H, 1, 0, 0.5f, 0.5f);
        }
    }

    @Test
    void theMaskDecidesAndNotTheChannelCount() {
        assertProportional(gains(4, 0x33, Downmix.STEREO)[0], 1, 0, H, 0);
        assertProportional(gains(4, 0x107, Downmix.STEREO)[0], 1, 0, H, 0.5f);
        assertProportional(gains(4, 0, Downmix.STEREO)[0], 1, 1, 1, 1);
    }

    @Test
    void monoAndStereoPassAtFullLevel() {
        assertThat(gains(2, 0, Downmix.STEREO)).isDeepEqualTo(new float[][] {{1, 0}, {0, 1}});
        assertThat(gains(2, 3, Downmix.MONO)).isDeepEqualTo(new float[][] {{0.5f, 0.5f}});
        assertThat(gains(1, 8, Downmix.STEREO)).isDeepEqualTo(new float[][] {{1}, {1}});
    }

    @Test
    void noLayoutCanClip() {
        Random random = new Random(7);
        for (int round = 0; round < 300; round++) {
            for (float[] row : gains(1 + random.nextInt(64), random.nextInt(), Downmix.values()[1 + round % 2])) {
                assertThat(sum(row)).isBetween(0f, 1.000_001f);
            }
        }
    }

    @Test
    void aDecoderDeliversTheMixOfItsChannels() throws IOException {
        StreamFormat format = new StreamFormat(4000, 3, 0x7, SampleType.INT16);
        float[] all = new float[3 * 3000];
        for (int i = 0; i < all.length; i++) {
            all[i] = (float) Math.sin(i * 0.01 * (1 + i % 3)) / 2;
        }
        ByteBuffer stream = ByteBuffer.allocate(1 << 16);
        try (LapwingEncoder encoder = LapwingEncoder.open(stream, format, Metadata.EMPTY, EncoderOptions.DEFAULT)) {
            encoder.write(all, 0, 3000);
        }
        LapwingDecoder.open(stream.flip()).read(all, 0, 3000);
        LapwingDecoder decoder = LapwingDecoder.open(stream, DecoderOptions.DEFAULT.withDownmix(Downmix.STEREO));
        float[] stereo = new float[2 * 3000];

        assertThat(decoder.read(stereo, 0, 3000)).isEqualTo(3000);
        assertThat(decoder.format().channels()).isEqualTo(2);
        assertThat(decoder.info().format()).isEqualTo(format);
        for (int i = 0; i < stereo.length; i++) {
            int frame = 3 * (i / 2);
            assertThat(stereo[i]).isCloseTo((all[frame + i % 2] + H * all[frame + 2]) / (1 + H), within(1e-6f));
        }
    }

    /** Mixes an impulse in each channel in turn. */
    private static float[][] gains(int channels, int mask, Downmix downmix) {
        float[][] impulses = new float[channels][channels];
        for (int c = 0; c < channels; c++) {
            impulses[c][c] = 1;
        }
        return new Downmixer(new StreamFormat(48_000, channels, mask, SampleType.INT16), downmix).mix(impulses);
    }

    private static void assertProportional(float[] gains, float... expected) {
        for (int c = 0; c < expected.length; c++) {
            assertThat(gains[c]).isCloseTo(expected[c] / sum(expected), within(1e-6f));
        }
    }

    private static float sum(float[] values) {
        double sum = 0;
        for (float value : values) {
            sum += value;
        }
        return (float) sum;
    }
}
