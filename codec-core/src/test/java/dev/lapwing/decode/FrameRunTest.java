package dev.lapwing.decode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.internal.Pcm;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FrameRunTest {
    @Property(seed = "8")
    void anyFloatRoundsAndSaturates(@ForAll float wide, @ForAll @IntRange(min = -140_000, max = 140_000) int quarters) {
        for (float sample : new float[] {wide, quarters / 131_072f}) {
            FrameRun run = new FrameRun();
            run.set(new float[][] {{sample}}, 0, 1);
            short[] out = new short[1];
            run.interleave(out, 0);
            assertThat(out[0]).isEqualTo(Pcm.toShort(sample)).isEqualTo((short)
                    Math.max(-32768, Math.min(32767, Math.rint(sample * 32768.0))));
        }
    }
}
