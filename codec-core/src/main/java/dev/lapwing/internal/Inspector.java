package dev.lapwing.internal;

import dev.lapwing.encode.masking.MaskMeter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Shows a report what the encoder heard and chose. */
public final class Inspector {
    /**
     * One of the first channel's blocks.
     *
     * @param predicted the share of its bands that are predicted from earlier audio
     * @param copied the share that are nothing but their prediction
     * @param lags how many frames earlier each source lies
     */
    public record BlockChoice(long firstFrame, int size, double predicted, double copied, List<Integer> lags) {}

    private Inspector() {}

    /** One channel's ratio of noise power to masked power, by stretch of 512 frames and by ERB band. */
    public static float[][] noiseToMask(int sampleRate, float[] original, float[] decoded) {
        return MaskMeter.noiseToMask(sampleRate, original, decoded);
    }

    /** Visits the blocks of every packet that holds part of a range of frames. */
    public static void visitBlocks(Path file, long fromFrame, long toFrame, Consumer<BlockChoice> visitor)
            throws IOException {
        BlockChoices.visit(file, fromFrame, toFrame, visitor);
    }
}
