package dev.lapwing.encode.blocks;

import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Effort;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.BandWeights;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a packet's blocks by halving the longest for as long as that pays, with each block costed as if its
 * neighbours were its own size. Not safe for several threads.
 */
public final class BlockSearch {
    /** Halves that cost this share more than their whole are split no further. More finds little, and takes longer. */
    private static final float NEAR = 0.015f;

    private final Setup setup;
    private final BlockEstimate estimate;
    private final float nearShare;
    private final @Nullable AttackSearch attackSearch;

    public BlockSearch(Setup setup, BandWeights weights) {
        this.setup = setup;
        Effort.Search search = setup.effort().search();
        estimate = BlockEstimate.of(setup, weights, search == Effort.Search.FIELD);
        nearShare = search == Effort.Search.HASTY ? 0 : NEAR;
        attackSearch = search == Effort.Search.THOROUGH ? new AttackSearch(setup, weights) : null;
    }

    /** The blocks in order, given the overlaps at the packet's edges. */
    public List<BlockShape> choose(SearchSignal signal, int frames, int left, int right) {
        Trials trials = new Trials(signal, frames, left, right);
        for (int start = 0; start < frames; start += setup.longest()) {
            trials.tileLongest(start, setup.longest());
        }
        List<BlockShape> blocks = joined(trials.chosen);
        return attackSearch == null ? blocks : attackSearch.improve(signal, blocks, frames);
    }

    /** Makes each overlap as wide as the shorter block at it. */
    private static List<BlockShape> joined(List<BlockShape> blocks) {
        List<BlockShape> joined = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            BlockShape shape = blocks.get(i);
            int left = i == 0 ? shape.left() : joined.get(i - 1).right();
            int right = i + 1 == blocks.size()
                    ? shape.right()
                    : Math.min(shape.size(), blocks.get(i + 1).size());
            joined.add(new BlockShape(shape.start(), shape.size(), left, right));
        }
        return joined;
    }

    /** The search through one packet. */
    private final class Trials {
        private final List<BlockShape> chosen = new ArrayList<>();
        private final SearchSignal signal;
        private final int frames;
        private final int left;
        private final int right;

        /** Whether the last stretch tiled cost less as two halves than whole. */
        private boolean halvesPaid;

        Trials(SearchSignal signal, int frames, int left, int right) {
            this.signal = signal;
            this.frames = frames;
            this.left = left;
            this.right = right;
        }

        /** Begins with the halves, and tries the whole only if neither gains by being split. */
        void tileLongest(int start, int size) {
            int before = chosen.size();
            float bits = size / 2 >= signal.shortest() ? 0 : Float.POSITIVE_INFINITY;
            boolean split = false;
            for (int at = start; Float.isFinite(bits) && at < start + size; at += size / 2) {
                float whole = bits(at, size / 2);
                bits += tile(at, size / 2, whole, true);
                split |= halvesPaid;
            }
            if (!Float.isFinite(bits) || (!split && bits(start, size) <= bits)) {
                keepWhole(before, start, size);
            }
        }

        /** Adds the cheapest blocks for a stretch that costs so much whole, and returns what they cost. */
        private float tile(int start, int size, float whole, boolean maySplit) {
            int before = chosen.size();
            int half = size / 2;
            float halves = Float.POSITIVE_INFINITY;
            float bits = halves;
            if (maySplit && half >= signal.shortest() && start < frames) {
                float first = bits(start, half);
                float second = bits(start + half, half);
                halves = first + second;
                boolean near = halves < whole * (1 + nearShare);
                bits = tile(start, half, first, near) + tile(start + half, half, second, near);
            }
            if (whole <= bits) {
                keepWhole(before, start, size);
            }
            halvesPaid = halves < whole;
            return Math.min(whole, bits);
        }

        private void keepWhole(int blocksBefore, int start, int size) {
            while (chosen.size() > blocksBefore) {
                chosen.remove(chosen.size() - 1);
            }
            if (start < frames) {
                chosen.add(shape(start, size));
            }
        }

        /** A block's cost: nothing past the end, and infinite if it is too short for the overlap at a packet's edge. */
        private float bits(int start, int size) {
            if (start >= frames) {
                return 0;
            }
            BlockShape shape = shape(start, size);
            return shape.left() > size || shape.right() > size ? Float.POSITIVE_INFINITY : estimate.of(signal, shape);
        }

        private BlockShape shape(int start, int size) {
            return new BlockShape(start, size, start == 0 ? left : size, start + size >= frames ? right : size);
        }
    }
}
