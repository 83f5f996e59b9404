package dev.lapwing.encode.blocks;

import static dev.lapwing.encode.blocks.AttackSearch.GRID;

import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.BandWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches again about each short block, since an attack seldom falls where halving puts a boundary. It takes a
 * shortest path through blocks of every size, and hands those on or near it to {@link OverlapSearch}. In steady sound
 * the same would take longer than all the rest of the encoder, and save little.
 */
final class AttackSearch {
    /** Every boundary is a multiple of this. */
    static final int GRID = 64;

    /** Halving comes down to blocks this short mostly at an attack. This and the next trade time for size. */
    private static final int SHORT = 512;

    /** The frames on either side of such a block that are searched again, out to the next boundary. */
    private static final int SURROUNDINGS = 1024;

    /** The shortlist has the blocks of all paths that cost up to this share more than the best. */
    private static final double SLACK = 0.004;

    private final int longest;
    private final TrialEstimate estimate;
    private final OverlapSearch overlapSearch;

    private record Candidate(BlockShape shape, float bits) {}

    AttackSearch(Setup setup, BandWeights weights) {
        longest = setup.longest();
        estimate = new TrialEstimate(setup, weights);
        overlapSearch = new OverlapSearch(setup, estimate);
    }

    /** Returns the blocks with each run about attacks chosen anew, between the same outer overlaps. */
    List<BlockShape> improve(SearchSignal signal, List<BlockShape> blocks, int frames) {
        List<BlockShape> improved = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            BlockShape first = blocks.get(i);
            if (!isNearAttack(first, blocks, frames)) {
                improved.add(first);
                continue;
            }

            while (i + 1 < blocks.size() && isNearAttack(blocks.get(i + 1), blocks, frames)) {
                i++;
            }
            BlockShape last = blocks.get(i);
            BlockShape stretch = new BlockShape(first.start(), last.end() - first.start(), first.left(), last.right());
            improved.addAll(overlapSearch.choose(signal, nearBest(tryEverywhere(signal, stretch), stretch), stretch));
        }
        return improved;
    }

    /** One that passes the end of the audio does not count, since no block may start there. */
    private boolean isNearAttack(BlockShape block, List<BlockShape> blocks, int frames) {
        for (BlockShape other : blocks) {
            if (other.size() <= SHORT
                    && other.start() - SURROUNDINGS < block.end()
                    && block.start() < other.end() + SURROUNDINGS) {
                return block.end() <= frames;
            }
        }
        return false;
    }

    /** Every size, starting every half or third of its length; in order of their starts. */
    private List<Candidate> tryEverywhere(SearchSignal signal, BlockShape stretch) {
        List<Candidate> candidates = new ArrayList<>();
        for (int start = stretch.start(); start < stretch.end(); start += GRID) {
            int largest = Lengths.rungOf(Math.min(longest, stretch.end() - start));
            for (int rung = Lengths.rungOf(signal.shortest()); rung <= largest; rung++) {
                int size = Lengths.at(rung);
                int left = start == stretch.start() ? stretch.left() : size;
                int right = start + size == stretch.end() ? stretch.right() : size;
                if (start % (Integer.highestOneBit(size) / 2) == 0 && left <= size && right <= size) {
                    BlockShape shape = new BlockShape(start, size, left, right);
                    candidates.add(new Candidate(shape, estimate.of(signal, shape)));
                }
            }
        }
        return candidates;
    }

    private List<BlockShape> nearBest(List<Candidate> candidates, BlockShape stretch) {
        double[] toGoal = costsToGoal(candidates, stretch);
        double[] fromStart = new double[toGoal.length];
        Arrays.fill(fromStart, 1, fromStart.length, Double.POSITIVE_INFINITY);
        List<BlockShape> kept = new ArrayList<>();
        for (Candidate candidate : candidates) {
            int from = (candidate.shape().start() - stretch.start()) / GRID;
            int to = from + candidate.shape().size() / GRID;
            double through = fromStart[from] + candidate.bits();
            fromStart[to] = Math.min(fromStart[to], through);
            if (through + toGoal[to] <= toGoal[0] * (1 + SLACK)) {
                kept.add(candidate.shape());
            }
        }
        return kept;
    }

    /** By boundary: the least cost from there to the stretch's end. */
    private static double[] costsToGoal(List<Candidate> candidates, BlockShape stretch) {
        double[] toGoal = new double[stretch.size() / GRID + 1];
        Arrays.fill(toGoal, 0, toGoal.length - 1, Double.POSITIVE_INFINITY);
        for (int i = candidates.size() - 1; i >= 0; i--) {
            Candidate candidate = candidates.get(i);
            int from = (candidate.shape().start() - stretch.start()) / GRID;
            toGoal[from] = Math.min(
                    toGoal[from],
                    candidate.bits() + toGoal[from + candidate.shape().size() / GRID]);
        }
        return toGoal;
    }

    /**
     * The second half of an {@link AttackSearch}: a shortest path over boundaries and overlaps, with the true windows.
     */
    private static final class OverlapSearch {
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
                                                + (before.last().size() == block.size()
                                                        ? 0
                                                        : SWITCH_COST * bits[l][r]));
                        int slot = to * Lengths.COUNT + (to == goal ? 0 : Lengths.rungOf(rights[r]));
                        Path rival = paths[slot];
                        if (lefts[l] + rights[r] <= 2 * block.size() && (rival == null || sum < rival.bits())) {
                            paths[slot] = new Path(
                                    sum, new BlockShape(block.start(), block.size(), lefts[l], rights[r]), before);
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
}
