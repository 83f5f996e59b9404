package dev.lapwing.encode.blocks;

import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;
import java.util.Arrays;
import java.util.List;

/** The MDCT of a group's packet once its blocks are chosen. Each block's spectrum lies where its samples did. */
public final class GroupTransform {
    /** The blocks that decimate: long enough for a sharp cut, and short enough to spoil only the outer margins. */
    private static final int BLOCKS_PER_LONGEST = 4;

    private final Setup setup;
    private final List<BlockShape> shapes;
    private final int[] lefts;
    private final Dct4.Scratch scratch;

    /** Takes each channel's own overlap with the packet before, which need not be the first shape's. */
    public GroupTransform(Setup setup, List<BlockShape> shapes, int[] lefts, Dct4.Scratch scratch) {
        this.setup = setup;
        this.shapes = shapes;
        this.lefts = lefts;
        this.scratch = scratch;
    }

    /** The block that holds a frame, or the nearest. */
    public BlockShape at(int frame) {
        for (BlockShape shape : shapes) {
            if (frame < shape.end()) {
                return shape;
            }
        }
        return last();
    }

    /** The first frame that the blocks' windows cover, counted from the packet's. */
    public int from() {
        return -shapes.get(0).left() / 2;
    }

    /** The frame after the last that they cover. */
    public int to() {
        return last().end() + last().right() / 2;
    }

    /** From a channel's samples with their margins, which are overwritten, to its spectra. */
    public void forward(int channel, float[] samples, float[] spectra) {
        forward(channel, samples, spectra, 1);
    }

    /** The same from samples at a rate so many times lower, to that part of each spectrum. */
    public void forward(int channel, float[] samples, float[] spectra, int decimation) {
        int origin = setup.margin();
        Mdct.fold(samples, (origin + last().end()) / decimation, last().right() / decimation);
        for (BlockShape shape : shapes) {
            Mdct.fold(samples, (origin + shape.start()) / decimation, left(channel, shape) / decimation);
        }
        for (BlockShape shape : shapes) {
            Dct4.of(shape.size() / decimation)
                    .transform(samples, (origin + shape.start()) / decimation, spectra, shape.start(), scratch);
        }
    }

    /** Undoes that, as if the packets on either side were silent. */
    public void inverse(int channel, float[] spectra, float[] samples, int decimation) {
        int origin = setup.margin();
        Arrays.fill(samples, 0, setup.span() / decimation, 0);
        for (BlockShape shape : shapes) {
            int start = (origin + shape.start()) / decimation;
            Dct4.of(shape.size() / decimation).transform(spectra, shape.start(), samples, start, scratch);
            Mdct.unfold(samples, start, left(channel, shape) / decimation);
        }
        Mdct.unfold(samples, (origin + last().end()) / decimation, last().right() / decimation);
    }

    /** Lowers the rate of samples with their margins, which are overwritten, by dropping the top of an MDCT. */
    public void decimate(float[] samples, int decimation, float[] decimated) {
        int size = setup.longest() / BLOCKS_PER_LONGEST;
        for (int start = 0; start < setup.span(); start += size) {
            Mdct.fold(samples, start + size, start + size < setup.span() ? size : 0);
            Dct4.of(size).transform(samples, start, samples, start, scratch);
            System.arraycopy(samples, start, decimated, start / decimation, size / decimation);
            Mdct.inverse(decimated, start / decimation, size / decimation, start > 0 ? size / decimation : 0, scratch);
        }
    }

    private int left(int channel, BlockShape shape) {
        return shape.start() == 0 ? lefts[channel] : shape.left();
    }

    private BlockShape last() {
        return shapes.get(shapes.size() - 1);
    }
}
