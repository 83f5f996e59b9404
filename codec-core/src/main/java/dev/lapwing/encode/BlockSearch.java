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

    /** A quick search gives up on parts that cost this share more than their whole. */
    private static final float NEAR = 0.015f;

    private final Setup setup;
    private final BlockCost cost;

    BlockSearch(Setup setup, BlockCost cost) {
        this.setup = setup;
        this.cost = cost;
    }

    private record Candidate(BlockShape shape, float bits) {}

    /** The promising blocks in order of their starts, given the overlaps at the packet's edges. */
    List<BlockShape> shortlist(SearchSignal signal, int frames, int left, int right) {
        Trials trials = new Trials(signal, frames, left, right);
        if (setup.effort().thorough()) {
            trials.tryEverywhere();
        } else {
            for (int start = 0; start < frames; start += setup.longest()) {
                trials.tryHalving(start, setup.longest());
            }
        }
        trials.candidates.sort(
                Comparator.comparingInt(candidate -> candidate.shape().start()));
        return nearBest(trials.candidates, frames);
    }

    /** The blocks costed for one packet. */
    private final class Trials {
        private final List<Candidate> candidates = new ArrayList<>();
        private final int parts = setup.effort().parts();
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

        /** The parts of a longest block, and the whole only if no part gains by being split. */
        void tryHalving(int start, int size) {
            boolean split = false;
            boolean possible = size / parts >= Lengths.SHORTEST_BLOCK;
            for (int at = start; possible && at < start + size; at += size / parts) {
                float bits = add(at, size / parts);
                possible = Float.isFinite(bits);
                split |= trySplitting(at, size / parts, bits);
            }
            if (!split || !possible) {
                add(start, size);
            }
        }

        /** Goes on into a block's parts while they come near to paying, and tells whether they clearly did. */
        private boolean trySplitting(int start, int size, float bits) {
            int part = Math.max(Lengths.SHORTEST_BLOCK, size / parts);
            if (part == size || start >= frames) {
                return false;
            }
            float[] partBits = new float[size / part];
            float sum = 0;
            for (int i = 0; i < partBits.length; i++) {
                partBits[i] = add(start + i * part, part);
                sum += partBits[i];
            }
            for (int i = 0; i < partBits.length && sum < bits * (1 + NEAR); i++) {
                trySplitting(start + i * part, part, partBits[i]);
            }
            return sum < bits;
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
