package dev.lapwing.encode.blocks;

import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.BandWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
}
