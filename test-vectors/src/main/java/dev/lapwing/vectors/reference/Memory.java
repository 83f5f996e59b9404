package dev.lapwing.vectors.reference;

import java.util.Arrays;

/** Section 4.7: what one axis keeps from block to block. */
final class Memory {
    final int[] zoneStep;
    final int[] zoneFill;
    final int[] mean;
    final int[] latest;
    /** Section 8.3, with room for the 0 above the last pair. */
    final int[] past;

    int size;
    int silentFrom = Integer.MAX_VALUE;
    int kept;

    Memory(Header header) {
        zoneStep = new int[Bands.zoneCount(header)];
        zoneFill = new int[zoneStep.length];
        mean = new int[header.longestBlock() / 2];
        latest = new int[mean.length];
        past = new int[mean.length + 1];
    }

    int situation(int axis, int blockSize) {
        return Integers.oneIf(axis > 0) + (size == 0 ? 0 : size == blockSize ? 2 : 4);
    }

    /** The end of section 4.7, and the new size. */
    void remember(Axis axis) {
        Bands bands = axis.bands;
        for (int b = 0; b < axis.active; b++) {
            Arrays.fill(zoneStep, bands.first(b), bands.first(b + 1), axis.step[b]);
            Arrays.fill(zoneFill, bands.first(b), bands.first(b + 1), axis.fill[b]);
        }
        silentFrom = axis.active == bands.count ? Integer.MAX_VALUE : bands.first(axis.active);
        if (size != 0 || axis.active != 0) {
            size = bands.size;
        }
    }

    /** Step 4 of section 4.8. */
    void rememberLevels(Axis axis) {
        Bands bands = axis.bands;
        for (int j = 0; j < bands.size / 2; j++) {
            latest[j] = axis.latest(j);
        }
        Arrays.fill(mean, axis.end() / 2, bands.size / 2, 0);
        kept = (Model.situationWeights(axis.situation).keepShare()
                        * Model.sizeWeights(bands.size).keep())
                >> 6;
    }
}
