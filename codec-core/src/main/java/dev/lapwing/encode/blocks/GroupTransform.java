package dev.lapwing.encode.blocks;

import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;
import java.util.Arrays;
import java.util.List;

/** The MDCT of a group's packet once its blocks are chosen. Each block's spectrum lies where its samples did. */
public final class GroupTransform {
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
        int origin = setup.margin();
        Mdct.fold(samples, origin + last().end(), last().right());
        for (BlockShape shape : shapes) {
            Mdct.fold(samples, origin + shape.start(), left(channel, shape));
        }
        for (BlockShape shape : shapes) {
            Dct4.of(shape.size()).transform(samples, origin + shape.start(), spectra, shape.start(), scratch);
        }
    }

    /** From a channel's spectra to its samples with their margins, as if the packets on either side were silent. */
    public void inverse(int channel, float[] spectra, float[] samples) {
        int origin = setup.margin();
        Arrays.fill(samples, 0);
        for (BlockShape shape : shapes) {
            Dct4.of(shape.size()).transform(spectra, shape.start(), samples, origin + shape.start(), scratch);
            Mdct.unfold(samples, origin + shape.start(), left(channel, shape));
        }
        Mdct.unfold(samples, origin + last().end(), last().right());
    }

    private int left(int channel, BlockShape shape) {
        return shape.start() == 0 ? lefts[channel] : shape.left();
    }

    private BlockShape last() {
        return shapes.get(shapes.size() - 1);
    }
}
