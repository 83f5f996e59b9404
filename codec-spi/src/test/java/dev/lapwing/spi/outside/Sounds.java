package dev.lapwing.spi.outside;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.ServiceLoader;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Test audio: a stereo tone over a little noise. */
final class Sounds {
    static final int RATE = 8000;
    static final AudioFormat PCM = new AudioFormat(RATE, 16, 2, true, false);

    private Sounds() {}

    static short[] samples(int frames) {
        Random random = new Random(1);
        short[] samples = new short[2 * frames];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) (12_000 * Math.sin(i / 2 * (i % 2 == 0 ? 0.2 : 0.33)) + 200 * random.nextGaussian());
        }
        return samples;
    }

    static AudioInputStream pcm(int frames, AudioFormat format, long statedFrames) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * frames).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples(frames));
        return new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, statedFrames);
    }

    static AudioInputStream pcm(int frames) {
        return pcm(frames, PCM, frames);
    }

    static byte[] lpw(int frames, Metadata metadata) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        EncoderOptions options = EncoderOptions.DEFAULT.withEffort(0).withLength(frames);
        try (LapwingEncoder encoder = LapwingEncoder.open(out, StreamFormat.of(RATE, 2), metadata, options)) {
            encoder.write(samples(frames), 0, frames);
        }
        return out.toByteArray();
    }

    static File file(Path folder, int frames) throws IOException {
        return Files.write(folder.resolve("a tone.lpw"), lpw(frames, Metadata.EMPTY))
                .toFile();
    }

    static AudioInputStream open(byte[] file) throws Exception {
        return AudioSystem.getAudioInputStream(new ByteArrayInputStream(file));
    }

    /** Returns the signal-to-noise ratio, in decibels, of 16-bit little-endian samples against the tone. */
    static double snr(byte[] decoded) {
        ByteBuffer bytes = ByteBuffer.wrap(decoded).order(ByteOrder.LITTLE_ENDIAN);
        double signal = 0;
        double noise = 0;
        for (short sample : samples(decoded.length / 4)) {
            signal += Math.pow(sample, 2);
            noise += Math.pow(sample - bytes.getShort(), 2);
        }
        return 10 * Math.log10(signal / noise);
    }

    /** Returns Lapwing's provider as Java Sound finds it. */
    static <T> T provider(Class<T> service) {
        return ServiceLoader.load(service).stream()
                .filter(provider -> provider.type().getName().startsWith("dev.lapwing"))
                .findFirst()
                .orElseThrow()
                .get();
    }
}
