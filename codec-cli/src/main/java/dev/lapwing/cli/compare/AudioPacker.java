package dev.lapwing.cli.compare;

import java.nio.ByteBuffer;

/**
 * Packs audio for the page, where {@code unpackAudio} undoes it. Samples are rounded to a common step and lose nothing
 * else. A block is its frame count and then, for each channel, the differences between neighbouring samples, with the
 * sign folded into the lowest bit, as three planes of bytes: that is what deflates well.
 */
final class AudioPacker {
    private static final int BYTES = 3;
    private static final int BITS = 16;

    private final double step;

    /** The step is that of 16 bits whose full scale is the first power of two that holds {@code peak}. */
    AudioPacker(double peak) {
        step = peak == 0 ? 1 : Math.scalb(1.0, Math.getExponent(Math.nextDown(peak)) + 2 - BITS);
    }

    double step() {
        return step;
    }

    /** Packs a piece's own frames of {@code rows} less {@code reference}, each rounded by itself. */
    byte[] pack(float[][] rows, float[][] reference, int frames) {
        ByteBuffer block = ByteBuffer.allocate(Integer.BYTES + BYTES * frames * rows.length);
        block.putInt(frames);
        for (int c = 0; c < rows.length; c++) {
            int at = Integer.BYTES + BYTES * frames * c;
            int previous = 0;
            for (int i = 0; i < frames; i++) {
                int level = round(rows[c][Piece.MARGIN + i]) - round(reference[c][Piece.MARGIN + i]);
                int difference = level - previous;
                int folded = (difference << 1) ^ (difference >> 31);
                for (int plane = 0; plane < BYTES; plane++) {
                    block.put(at + plane * frames + i, (byte) (folded >> (8 * plane)));
                }
                previous = level;
            }
        }
        return block.array();
    }

    byte[] pack(float[][] rows, int frames) {
        return pack(rows, new float[rows.length][Piece.MARGIN + frames], frames);
    }

    private int round(float sample) {
        return (int) Math.rint(sample / step);
    }
}
