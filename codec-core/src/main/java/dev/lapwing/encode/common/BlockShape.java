package dev.lapwing.encode.common;

import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Lapping;

/** A block's place in its packet, and its overlaps with the blocks on either side. */
public record BlockShape(int start, int size, int left, int right) {
    public int end() {
        return start + size;
    }

    /** Writes the block's MDCT to {@code spectrum}; the packet begins at {@code origin} of {@code samples}. */
    public void transform(float[] samples, int origin, float[] spectrum, Dct4.Scratch scratch) {
        System.arraycopy(samples, origin + start + left / 2, spectrum, left / 2, size - (left + right) / 2);
        Lapping.foldStart(samples, origin + start, left, spectrum);
        Lapping.foldEnd(samples, origin + end(), right, spectrum, size);
        Dct4.of(size).transform(spectrum, 0, spectrum, 0, scratch);
    }
}
