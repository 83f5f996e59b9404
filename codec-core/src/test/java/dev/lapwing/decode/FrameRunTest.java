package dev.lapwing.decode;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FrameRunTest {
    @Property(seed = "8")
    void anyFloatRoundsAndSaturates(@ForAll float wide, @ForAll @IntRange(min = -140_000, max = 140_000) int quarters) {
        for (float sample : new float[] {wide, quarters / 131_072f}) {
            assertThat(FrameRun.toShort(sample)).isEqualTo((short)
                    Math.max(-32768, Math.min(32767, Math.rint(sample * 32768.0))));
        }
    }
}
