package dev.lapwing.internal;

/** Checks on the arrays that callers pass. */
public final class Buffers {
    private Buffers() {}

    public static void checkRange(int arrayLength, int offset, int frames, int elementsEach) {
        if (offset < 0 || frames < 0 || offset + (long) frames * elementsEach > arrayLength) {
            throw new IndexOutOfBoundsException(frames + " frames of " + elementsEach + " elements from index " + offset
                    + " do not fit an array of " + arrayLength);
        }
    }
}
