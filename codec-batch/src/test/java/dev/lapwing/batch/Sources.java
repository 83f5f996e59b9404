package dev.lapwing.batch;

import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/** Small audio files to build from. */
final class Sources {
    static final int RATE = 8000;

    private Sources() {}

    /** Writes a stereo tone. */
    static Path wav(Path file, int frames) throws IOException {
        return wav(file, frames, Metadata.EMPTY);
    }

    static Path wav(Path file, int frames, Metadata metadata) throws IOException {
        float[] samples = new float[2 * frames];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (0.4 * Math.sin(i / 2 * 0.3));
        }
        Files.createDirectories(file.getParent());
        try (OutputStream out = Files.newOutputStream(file)) {
            WavWriter wav = WavWriter.open(out, StreamFormat.of(RATE, 2), OptionalLong.of(frames), metadata);
            wav.write(samples, 0, frames);
            wav.finish();
        }
        return file;
    }
}
