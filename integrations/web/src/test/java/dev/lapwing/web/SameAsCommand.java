package dev.lapwing.web;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Takes pairs of files, the page's and the command's, and fails unless they hold the same. The audio may differ by coding
 * noise, because a browser's logarithms and powers differ from Java's in their last bit.
 */
public final class SameAsCommand {
    private SameAsCommand() {}

    public static void main(String[] args) throws IOException {
        for (int i = 0; i < args.length; i += 2) {
            try (LapwingDecoder page = LapwingDecoder.open(Path.of(args[i]));
                    LapwingDecoder command = LapwingDecoder.open(Path.of(args[i + 1]))) {
                if (!facts(page.info()).equals(facts(command.info()))) {
                    throw new AssertionError(args[i] + " has " + facts(page.info()) + ", not " + facts(command.info()));
                }
                double size = (double) page.info().bytes() / command.info().bytes();
                double noise = difference(samples(page), samples(command));
                if (!(Math.abs(size - 1) < 0.25 && noise < 0.03)) {
                    throw new AssertionError(args[i] + " has " + size + " of the size, and differs by " + noise);
                }
            }
        }
    }

    /** A release map is measured from the audio, so only its presence counts. */
    private static List<Object> facts(StreamInfo info) {
        Metadata metadata = info.metadata();
        return List.of(
                info.version(),
                info.format(),
                info.frames(),
                info.historyBytes(),
                metadata.releaseMap().isPresent(),
                metadata.toBuilder().releaseMap(null).build());
    }

    private static float[] samples(LapwingDecoder decoder) throws IOException {
        int frames = (int) decoder.info().frames();
        float[] samples = new float[frames * decoder.format().channels()];
        decoder.read(samples, 0, frames);
        return samples;
    }

    /** As a share of the energy. */
    private static double difference(float[] actual, float[] expected) {
        double signal = Double.MIN_NORMAL;
        double error = 0;
        for (int i = 0; i < expected.length; i++) {
            signal += expected[i] * expected[i];
            error += Math.pow(actual[i] - expected[i], 2);
        }
        return error / signal;
    }
}
