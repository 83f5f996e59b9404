package dev.lapwing.encode;

import dev.lapwing.coding.Lengths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The first half of choosing a packet's blocks: a shortest path over places, with each block costed as if its
 * neighbours were its own size. It keeps the blocks on or near that path for {@link OverlapSearch}.
 */
final class BlockSearch {
    /** Every boundary is a multiple of this. */
    static final int GRID = 64;

    /** A thorough search keeps the blocks of all paths that cost up to this share more than the best. */
    private static final double SLACK = 0.002;

    private final Setup setup;
    private final BlockCost cost;

    BlockSearch(Setup setup, BlockCost cost) {
        this.setup = setup;
        this.cost = cost;
    }

    private record Candidate(BlockShape shape, float bits) {}

    /** The promising blocks in order of their starts, given the overlaps at the packet's edges. */
    List<BlockShape> shortlist(SearchSignal signal, int frames, int left, int right) {
        List<Candidate> candidates = new ArrayList<>();
        Effort effort = setup.effort();
        for (int rung = Lengths.rungOf(setup.longest());
                Lengths.at(rung) >= Lengths.SHORTEST_BLOCK;
                rung -= effort.sizeStride()) {
            int size = Lengths.at(rung);
            int stride = Math.max(
                    GRID,
                    Math.min(Integer.lowestOneBit(size), Integer.highestOneBit(size) / (effort.thorough() ? 2 : 1)));
            for (int start = 0; start < frames && start + size <= setup.packetFrames(); start += stride) {
                BlockShape shape =
                        new BlockShape(start, size, start == 0 ? left : size, start + size >= frames ? right : size);
                if (shape.left() <= size && shape.right() <= size) {
                    candidates.add(new Candidate(shape, cost.of(signal, shape)));
                }
            }
        }
        candidates.sort(Comparator.comparingInt(candidate -> candidate.shape().start()));
        return nearBest(candidates, frames);
    }

    private List<BlockShape> nearBest(List<Candidate> candidates, int frames) {
        int goal = (frames + GRID - 1) / GRID;
        double[] fromStart = new double[goal + 1];
        double[] toGoal = new double[goal + 1];
        Arrays.fill(fromStart, 1, goal + 1, Double.POSITIVE_INFINITY);
        Arrays.fill(toGoal, 0, goal, Double.POSITIVE_INFINITY);
        for (Candidate candidate : candidates) {
            int end = Math.min(goal, candidate.shape().end() / GRID);
            fromStart[end] =
                    Math.min(fromStart[end], fromStart[candidate.shape().start() / GRID] + candidate.bits());
        }
        for (int i = candidates.size() - 1; i >= 0; i--) {
            BlockShape shape = candidates.get(i).shape();
            double through = candidates.get(i).bits() + toGoal[Math.min(goal, shape.end() / GRID)];
            toGoal[shape.start() / GRID] = Math.min(toGoal[shape.start() / GRID], through);
        }
        List<BlockShape> kept = new ArrayList<>();
        double allowed = toGoal[0] * (1 + (setup.effort().thorough() ? SLACK : 0)) + 1e-4;
        for (Candidate candidate : candidates) {
            BlockShape shape = candidate.shape();
            if (fromStart[shape.start() / GRID] + candidate.bits() + toGoal[Math.min(goal, shape.end() / GRID)]
                    <= allowed) {
                kept.add(shape);
            }
        }
        return kept;
    }
}
