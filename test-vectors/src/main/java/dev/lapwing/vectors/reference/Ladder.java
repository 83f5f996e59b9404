package dev.lapwing.vectors.reference;

/** Section 4.1: block sizes and overlaps. */
final class Ladder {
    private static final int[] FRAMES = {
        0, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096, 6144, 8192
    };

    private Ladder() {}

    static int length(int rung, int longestBlock) {
        Malformed.when(rung > 17 || FRAMES[rung] > longestBlock);
        return FRAMES[rung];
    }

    static int sizeClass(int size) {
        return size <= 384 ? 0 : size <= 1536 ? 1 : 2;
    }
}
