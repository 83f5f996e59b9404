package dev.lapwing.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.internal.Pcm.Kind;
import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;

class PcmTest {
    private static final float[] SAMPLES = {
        0, 0.3f, -0.7f, 1e-6f, 1, -1, 0.99999f, 3, -1e30f, Float.NaN, Float.POSITIVE_INFINITY
    };

    @Test
    void everyKindOfIntegerRoundsSaturatesAndComesBack() {
        for (Kind kind : List.of(Kind.SIGNED, Kind.UNSIGNED)) {
            for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
                for (int width = 1; width <= 4; width++) {
                    assertComesBack(new Pcm(kind, width, order, 0), Math.scalb(1.0, 8 * width - 1));
                }
            }
        }
    }

    @Test
    void spareBitsAreLeftOut() {
        float[] read = new float[1];
        new Pcm(Kind.SIGNED, 4, ByteOrder.BIG_ENDIAN, 8).unpack(new byte[] {0x55, (byte) 0xC0, 0, 0}, 1, read);
        assertThat(read).containsExactly(-0.5f);
    }

    private static void assertComesBack(Pcm pcm, double scale) {
        byte[] bytes = new byte[SAMPLES.length * pcm.width()];
        float[] read = new float[SAMPLES.length];
        pcm.pack(SAMPLES, 0, SAMPLES.length, bytes, 0);
        pcm.unpack(bytes, SAMPLES.length, read);
        for (int i = 0; i < read.length; i++) {
            long level = (long) Math.max(-scale, Math.min(scale - 1, Math.rint(SAMPLES[i] * scale)));
            assertThat(read[i]).as("%s in %s", SAMPLES[i], pcm).isEqualTo((float) (level / scale));
        }
    }
}
