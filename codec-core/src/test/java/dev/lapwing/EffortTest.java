package dev.lapwing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.container.Timeline;
import dev.lapwing.model.StreamFormat;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The efforts with the closed loop, whose work depends on the sample rate and whose arrays outlast a packet. */
class EffortTest {
    private static final int STRIKE_FRAMES = 5003;

    @ParameterizedTest(name = "effort {0} at {1} Hz in {2} channels, for {3} packets")
    @CsvSource({"9, 8000, 3, 7.3", "7, 22050, 2, 3.6", "9, 44100, 2, 1.2", "6, 96000, 1, 1.1", "9, 384000, 1, 0.7"})
    void theSoundIsKeptAndTheThreadsChangeNoByte(int effort, int rate, int channels, double packets) {
        StreamFormat format = StreamFormat.of(rate, channels);
        Clip clip = struck(format, (int) (packets * Timeline.of(format).packetFrames()));
        EncoderOptions options = EncoderOptions.DEFAULT.withEffort(effort);
        ExecutorService pool = Executors.newFixedThreadPool(3);
        try {
            byte[] stream = clip.encode(options);

            assertThat(clip.snr(Clip.decode(stream))).isGreaterThan(clip.snr(Clip.decode(clip.encode())) - 2);
            assertThat(clip.encode(options.withExecutor(pool))).isEqualTo(stream);
        } finally {
            pool.shutdown();
        }
    }

    /** Tones that begin sharply and die away, over a faint noise. */
    private static Clip struck(StreamFormat format, int frames) {
        Random random = new Random(1);
        float[] samples = new float[frames * format.channels()];
        for (int i = 0; i < samples.length; i++) {
            int age = i / format.channels() % STRIKE_FRAMES;
            double hertz = 700 + 300 * (i % format.channels());
            double tone = Math.cos(2 * Math.PI * hertz * age / format.sampleRate()) * Math.exp(-age / 600.0);
            samples[i] = (float) (0.5 * tone + 0.002 * random.nextGaussian());
        }
        return new Clip(format, samples);
    }
}
