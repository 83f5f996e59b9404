package dev.lapwing.encode.blocks;

import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Effort;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.BandWeights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a packet's blocks: a shortest path over boundaries, with each block costed as if its neighbours were its own
 * size.
 * A thorough search then hands the blocks on or near that path to {@link OverlapSearch}.
 */
public final class BlockSearch {
    /** Every boundary is a multiple of this. */
    static final int GRID = 64;

    /** A thorough search keeps the blocks of all paths that cost up to this share more than the best. */
    private static final double SLACK = 0.002;

    /** A quick search gives up on halves that cost this share more than their whole. */
    private static final float NEAR = 0.015f;

    private final Setup setup;
    private final BlockEstimate cost;
    private final @Nullable OverlapSearch overlapSearch;

    public BlockSearch(Setup setup, BandWeights weights) {
        this.setup = setup;
        cost = BlockEstimate.suiting(setup, weights);
        overlapSearch = setup.effort().search() == Effort.Search.THOROUGH
                ? new OverlapSearch(setup, new TrialEstimate(setup, weights))
                : null;
    }

    private record Candidate(BlockShape shape, float bits) {}

    /** The blocks in order, given the overlaps at the packet's edges. */
    public List<BlockShape> choose(SearchSignal signal, int frames, int left, int right) {
        Trials trials = new Trials(signal, frames, left, right);
        if (overlapSearch != null) {
            trials.tryEverywhere();
        } else {
            for (int start = 0; start < frames; start += setup.longest()) {
                trials.tryHalving(start, setup.longest());
            }
        }
        trials.candidates.sort(
                Comparator.comparingInt(candidate -> candidate.shape().start()));
        return overlapSearch == null
                ? best(trials.candidates, frames)
                : overlapSearch.choose(signal, nearBest(trials.candidates, frames), frames);
    }

    /** The blocks costed for one packet. */
    private final class Trials {
        private final List<Candidate> candidates = new ArrayList<>();
        private final SearchSignal signal;
        private final int frames;
        private final int left;
        private final int right;

        Trials(SearchSignal signal, int frames, int left, int right) {
            this.signal = signal;
            this.frames = frames;
            this.left = left;
            this.right = right;
        }

        /** Every size, starting every half or third of its length. */
        void tryEverywhere() {
            for (int rung = Lengths.rungOf(Lengths.SHORTEST_BLOCK); rung <= Lengths.rungOf(setup.longest()); rung++) {
                int size = Lengths.at(rung);
                for (int start = 0; start + size <= setup.packetFrames(); start += Integer.highestOneBit(size) / 2) {
                    add(start, size);
                }
            }
        }

        /** The halves of a longest block, and the whole only if neither gains by being split. */
        void tryHalving(int start, int size) {
            boolean split = false;
            boolean possible = size / 2 >= signal.shortest();
            for (int at = start; possible && at < start + size; at += size / 2) {
                float bits = add(at, size / 2);
                possible = Float.isFinite(bits);
                split |= trySplitting(at, size / 2, bits);
            }
            if (!split || !possible) {
                add(start, size);
            }
        }

        /** Goes on into a block's halves while they come near to paying, and tells whether they clearly did. */
        private boolean trySplitting(int start, int size, float bits) {
            int half = size / 2;
            if (half < signal.shortest() || start >= frames) {
                return false;
            }
            float first = add(start, half);
            float second = add(start + half, half);
            if (first + second < bits * (1 + NEAR)) {
                trySplitting(start, half, first);
                trySplitting(start + half, half, second);
            }
            return first + second < bits;
        }

        /** A block's cost: nothing past the end, and infinite if it is too short for the overlap at a packet's edge. */
        private float add(int start, int size) {
            if (start >= frames) {
                return 0;
            }
            BlockShape shape =
                    new BlockShape(start, size, start == 0 ? left : size, start + size >= frames ? right : size);
            if (shape.left() > size || shape.right() > size) {
                return Float.POSITIVE_INFINITY;
            }
            float bits = cost.of(signal, shape);
            candidates.add(new Candidate(shape, bits));
            return bits;
        }
    }

    /** The cheapest path, with each overlap as wide as the shorter block at it. */
    private static List<BlockShape> best(List<Candidate> candidates, int frames) {
        double[] toGoal = costsToGoal(candidates, frames);
        List<BlockShape> path = new ArrayList<>();
        int at = 0;
        for (Candidate candidate : candidates) {
            BlockShape shape = candidate.shape();
            if (shape.start() == at && candidate.bits() + toGoal[boundary(shape.end(), frames)] <= toGoal[at / GRID]) {
                path.add(shape);
                at = shape.end();
            }
        }
        List<BlockShape> joined = new ArrayList<>();
        for (int i = 0; i < path.size(); i++) {
            BlockShape shape = path.get(i);
            int left = i == 0 ? shape.left() : joined.get(i - 1).right();
            int right = i + 1 == path.size()
                    ? shape.right()
                    : Math.min(shape.size(), path.get(i + 1).size());
            joined.add(new BlockShape(shape.start(), shape.size(), left, right));
        }
        return joined;
    }

    private static List<BlockShape> nearBest(List<Candidate> candidates, int frames) {
        double[] toGoal = costsToGoal(candidates, frames);
        double[] fromStart = new double[toGoal.length];
        Arrays.fill(fromStart, 1, fromStart.length, Double.POSITIVE_INFINITY);
        List<BlockShape> kept = new ArrayList<>();
        for (Candidate candidate : candidates) {
            int end = boundary(candidate.shape().end(), frames);
            double through = fromStart[candidate.shape().start() / GRID] + candidate.bits();
            fromStart[end] = Math.min(fromStart[end], through);
            if (through + toGoal[end] <= toGoal[0] * (1 + SLACK)) {
                kept.add(candidate.shape());
            }
        }
        return kept;
    }

    /** By boundary: the least cost from there to the packet's end. */
    private static double[] costsToGoal(List<Candidate> candidates, int frames) {
        double[] toGoal = new double[boundary(frames, frames) + 1];
        Arrays.fill(toGoal, 0, toGoal.length - 1, Double.POSITIVE_INFINITY);
        for (int i = candidates.size() - 1; i >= 0; i--) {
            BlockShape shape = candidates.get(i).shape();
            double through = candidates.get(i).bits() + toGoal[boundary(shape.end(), frames)];
            toGoal[shape.start() / GRID] = Math.min(toGoal[shape.start() / GRID], through);
        }
        return toGoal;
    }

    /** Numbers the boundaries; all from the packet's end on are one. */
    static int boundary(int frame, int frames) {
        return (Math.min(frame, frames) + GRID - 1) / GRID;
    }
}
