package dev.lapwing.encode.blocks;

import static dev.lapwing.encode.blocks.AttackSearch.GRID;

import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The second half of an {@link AttackSearch}: a shortest path over boundaries and overlaps, with the true windows.
 */
final class OverlapSearch {
    /** A change of size blurs the contexts, which costs a block about this share of its bits. */
    private static final float SWITCH_COST = 0.02f;

    /** The overlaps tried at a boundary, in rungs from the shorter block's size.  */
    private static final int[] OFFSETS = {1, 0, -2, -4};

    private final Setup setup;
    private final TrialEstimate cost;

    OverlapSearch(Setup setup, TrialEstimate cost) {
        this.setup = setup;
        this.cost = cost;
    }

    /** The cheapest way found to a boundary with one overlap. */
    private record Path(
            double bits, BlockShape last, @Nullable Path before) {}

    /** The best sequence of the shortlisted blocks, which come in order of their starts. */
    List<BlockShape> choose(SearchSignal signal, List<BlockShape> shortlist, BlockShape stretch) {
        int goal = stretch.size() / GRID;
        int[] rungsAt = rungsWorthTrying(shortlist, stretch.start(), goal);
        @Nullable Path[] paths = new Path[(goal + 1) * Lengths.COUNT];
        for (BlockShape block : shortlist) {
            int from = (block.start() - stretch.start()) / GRID;
            int to = from + block.size() / GRID;
            int[] lefts = from == 0 ? new int[] {block.left()} : overlaps(rungsAt[from], block.size());
            int[] rights = to == goal ? new int[] {block.right()} : overlaps(rungsAt[to], block.size());

            float[][] bits = cost.ofAll(signal, block.start(), block.size(), lefts, rights);
            for (int l = 0; l < lefts.length; l++) {
                Path before = paths[from * Lengths.COUNT + Lengths.rungOf(lefts[l])];
                for (int r = 0; r < rights.length && (before != null || from == 0); r++) {
                    double sum = bits[l][r]
                            + (before == null
                                    ? 0
                                    : before.bits()
                                            + (before.last().size() == block.size() ? 0 : SWITCH_COST * bits[l][r]));
                    int slot = to * Lengths.COUNT + (to == goal ? 0 : Lengths.rungOf(rights[r]));
                    Path rival = paths[slot];
                    if (lefts[l] + rights[r] <= 2 * block.size() && (rival == null || sum < rival.bits())) {
                        paths[slot] =
                                new Path(sum, new BlockShape(block.start(), block.size(), lefts[l], rights[r]), before);
                    }
                }
            }
        }
        List<BlockShape> blocks = new ArrayList<>();
        for (Path path = Objects.requireNonNull(paths[goal * Lengths.COUNT]); path != null; path = path.before()) {
            blocks.add(path.last());
        }
        Collections.reverse(blocks);
        return blocks;
    }

    /** For each boundary, a bit for each overlap that suits some pair of blocks that meet there. */
    private int[] rungsWorthTrying(List<BlockShape> shortlist, int start, int goal) {
        int[] ending = new int[goal + 1];
        for (BlockShape block : shortlist) {
            ending[(block.end() - start) / GRID] |= 1 << Lengths.rungOf(block.size());
        }
        int[] rungs = new int[goal + 1];
        int widest = Lengths.rungOf(setup.longest());
        for (BlockShape block : shortlist) {
            int at = (block.start() - start) / GRID;
            for (int rest = ending[at]; rest != 0; rest &= rest - 1) {
                int shorter = Math.min(Integer.numberOfTrailingZeros(rest), Lengths.rungOf(block.size()));
                for (int offset : OFFSETS) {
                    rungs[at] |= 1 << Math.max(1, Math.min(widest, shorter + offset));
                }
            }
        }
        return rungs;
    }

    /** Those of the rungs that a block can bear, narrowest first. */
    private static int[] overlaps(int rungs, int size) {
        int bearable = rungs & ((4 << Lengths.rungOf(size)) - 1);
        int[] overlaps = new int[Integer.bitCount(bearable)];
        for (int i = 0; i < overlaps.length; i++, bearable &= bearable - 1) {
            overlaps[i] = Lengths.at(Integer.numberOfTrailingZeros(bearable));
        }
        return overlaps;
    }
}
