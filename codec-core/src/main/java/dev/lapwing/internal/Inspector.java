package dev.lapwing.internal;

import dev.lapwing.encode.masking.MaskMeter;
import java.io.IOException;
import java.nio.file.Path;

/** Shows a report what the encoder heard and chose. */
public final class Inspector {
    /** Receives the first channel's blocks in order. */
    @FunctionalInterface
    public interface BlockVisitor {
        /** Takes one block. */
        void block(long firstFrame, int size);
    }

    private Inspector() {}

    /** One channel's ratio of noise power to masked power, by stretch of 512 frames and by ERB band. */
    public static float[][] noiseToMask(int sampleRate, float[] original, float[] decoded) {
        return MaskMeter.noiseToMask(sampleRate, original, decoded);
    }

    /** Visits the blocks of every packet that holds part of a range of frames. */
    public static void visitBlocks(Path file, long fromFrame, long toFrame, BlockVisitor visitor) throws IOException {
        BlockSizes.visit(file, fromFrame, toFrame, visitor);
    }
}
