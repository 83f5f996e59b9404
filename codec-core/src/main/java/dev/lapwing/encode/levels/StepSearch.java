package dev.lapwing.encode.levels;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.SpectrumCoder;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.entropy.Distributions;

/** Chooses steps near their targets that are also cheap to send, following the few best sequences band by band. */
public final class StepSearch {
    /** Further than this from both the prediction and the target, a step is neither cheap nor good. */
    private static final int NEAR_END = 3;

    private final int paths;

    /** By band, the sequences that end there, cheapest first. */
    private final Node[][] nodes;

    private int found;

    private static final class Node {
        float bits;
        int step;
        int miss;
        int trend;
        int parent;
    }

    public StepSearch(int paths) {
        this.paths = paths;
        nodes = new Node[Bands.MOST + 1][paths];
        for (Node[] row : nodes) {
            for (int i = 0; i < paths; i++) {
                row[i] = new Node();
            }
        }
    }

    public void choose(SpectrumCoder coder, Block block, int channel, BandTargets targets, QuantisedSpectrum spectrum) {
        int active = targets.activeBands;
        spectrum.activeBands = active;
        if (active == 0) {
            return;
        }
        int firstStep = allowed(Math.round(targets.steps[0]), targets, 0);
        StepCoder predictions = coder.stepPredictions(block, channel, firstStep);
        int first = coder.hasSounded(channel) ? 0 : 1;
        Node root = nodes[first][0];
        root.bits = 0;
        root.step = firstStep;
        root.miss = 0;
        root.trend = 0;
        found = 1;
        for (int band = first; band < active; band++) {
            int parents = found;
            found = 0;
            for (int parent = 0; parent < parents; parent++) {
                extend(predictions, targets, band, parent, block.isCopy(band));
            }
        }
        for (int band = active - 1, path = 0; band >= 0; band--) {
            spectrum.steps[band] = nodes[band + 1][path].step;
            path = nodes[band + 1][path].parent;
        }
    }

    /** Tries the steps from the prediction to just past the target; of a long way, only its two ends. */
    private void extend(StepCoder predictions, BandTargets targets, int band, int parent, boolean copy) {
        Node from = nodes[band][parent];
        int prediction = predictions.predict(band, from.step, from.trend);
        int expected = StepCoder.rounded(prediction);
        if (copy) {
            add(predictions, band, parent, from.bits, expected, expected);
            return;
        }
        float target = targets.steps[band];
        int lowest = allowed(Math.min(expected, (int) target), targets, band);
        int highest = allowed(Math.max(expected, (int) target + 1), targets, band);
        for (int step = lowest;
                step <= highest;
                step = step == lowest + NEAR_END ? Math.max(step + 1, highest - NEAR_END) : step + 1) {
            float bits = from.bits + targets.firmness[band] * (step - target) * (step - target);
            bits += (float) predictions.cost(prediction, from.miss, step - expected) / Distributions.COST_OF_A_BIT;
            add(predictions, band, parent, bits, step, expected);
        }
    }

    private void add(StepCoder predictions, int band, int parent, float bits, int step, int expected) {
        if (found < paths || bits < nodes[band + 1][paths - 1].bits) {
            Node node = insert(nodes[band + 1], bits);
            node.step = step;
            node.miss = step - expected;
            node.trend = predictions.nextTrend(nodes[band][parent].trend, band, step);
            node.parent = parent;
        }
    }

    private Node insert(Node[] row, float bits) {
        found = Math.min(paths, found + 1);
        int rank = found - 1;
        Node node = row[rank];
        for (; rank > 0 && row[rank - 1].bits > bits; rank--) {
            row[rank] = row[rank - 1];
        }
        row[rank] = node;
        node.bits = bits;
        return node;
    }

    private static int allowed(int step, BandTargets targets, int band) {
        return Math.min(StepCoder.HIGHEST, Math.max(targets.finest[band], step));
    }
}
