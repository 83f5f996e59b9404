package dev.lapwing.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;

class SpeakersTest {
    private final ByteBuffer heard = ByteBuffer.allocate(20_000).order(ByteOrder.LITTLE_ENDIAN);
    private int frame;

    @Test
    void aLineGetsTheAudioSaturated() throws IOException {
        Class<?>[] types = {SourceDataLine.class};
        Object line = Proxy.newProxyInstance(getClass().getClassLoader(), types, (self, method, arguments) -> {
            if (method.getName().equals("write")) {
                heard.put((byte[]) arguments[0], (int) arguments[1], (int) arguments[2]);
                return arguments[2];
            }
            return new AudioFormat(48_000, 16, 1, true, false);
        });

        Speakers.play(this::loudTone, (SourceDataLine) line);

        assertThat(heard.position()).isEqualTo(2 * 4800);
        for (int i = 0; i < 4800; i++) {
            double expected = Math.max(-1, Math.min(1, tone(i / 48_000.0)));
            assertThat(heard.getShort(2 * i) / 32768.0).isCloseTo(expected, within(1e-4));
        }
    }

    private int loudTone(float[] samples, int offset, int most) {
        samples[offset] = (float) tone(frame / 48_000.0);
        return frame++ < 4800 ? 1 : -1;
    }

    private static double tone(double seconds) {
        return 1.2 * Math.sin(2 * Math.PI * 1000 * seconds);
    }
}
