package dev.lapwing.encode.common;

import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;

/** A block's place in its packet, and its overlaps with the blocks on either side. */
public record BlockShape(int start, int size, int left, int right) {
    public int end() {
        return start + size;
    }

    /** Writes the block's MDCT to {@code spectrum}; the packet begins at {@code origin} of {@code samples}. */
    public void transform(float[] samples, int origin, float[] spectrum, Dct4.Scratch scratch) {
        Mdct.forward(samples, origin + start, size, left, right, spectrum, scratch);
    }
}
