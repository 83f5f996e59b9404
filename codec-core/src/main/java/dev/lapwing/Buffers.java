package dev.lapwing;

/** Checks on the arrays that callers pass. */
final class Buffers {
    private Buffers() {}

    static void checkRange(int arrayLength, int offset, int frames, int elementsEach) {
        if (offset < 0 || frames < 0 || offset + (long) frames * elementsEach > arrayLength) {
            throw new IndexOutOfBoundsException(frames + " frames of " + elementsEach + " elements from index " + offset
                    + " do not fit an array of " + arrayLength);
        }
    }
}
