package dev.lapwing.vectors.reference;

import static dev.lapwing.vectors.reference.Integers.clamp;

import dev.lapwing.vectors.reference.Model.SituationWeights;
import dev.lapwing.vectors.reference.Model.SizeWeights;
import java.util.Arrays;

/** Section 4.8, steps 1 to 3: how large each level of an axis is expected to be. */
final class LevelContexts {
    private static final int[] THIRDS_OF_AN_OCTAVE = {256, 323, 406};

    final int[] far;

    private final int[] m;
    private final Axis axis;
    private final Bands bands;
    private final History history;
    private final SizeWeights bySize;
    private final SituationWeights w;

    LevelContexts(Axis axis, Axis other, History history) {
        this.axis = axis;
        this.history = history;
        bands = axis.bands;
        bySize = Model.sizeWeights(bands.size);
        w = Model.situationWeights(axis.situation);
        m = new int[axis.end()];
        far = new int[axis.end()];
        if (axis.active > 0) {
            resize();
        }
        for (int b = 0; b < axis.active; b++) {
            expect(b, other);
        }
        for (int b = 0; b < axis.active; b++) {
            compareWithPast(b);
        }
    }

    int m(int k) {
        return k < m.length ? m[Math.max(0, k)] : 0;
    }

    private int blend(int k) {
        return (history.kept * history.mean[k] + (64 - history.kept) * 32 * history.latest[k]) >> 6;
    }

    private void resize() {
        if (history.size == bands.size) {
            return;
        }
        int[] mean = new int[bands.size];
        if (history.size != 0) {
            int stride = history.size * 4096 / bands.size;
            Arrays.setAll(mean, k -> {
                int x = k * stride + stride / 4;
                return (blend(x >> 12) + blend((x + stride / 2) >> 12)) >> 1;
            });
        }
        System.arraycopy(mean, 0, history.mean, 0, mean.length);
        history.kept = 64;
    }

    private void expect(int b, Axis other) {
        int finer = clamp(15 - axis.d[b], 0, 30);
        int factor = THIRDS_OF_AN_OCTAVE[finer % 3] << (finer / 3);
        for (int k = bands.edge(b); k < bands.edge(b + 1); k++) {
            history.mean[k] = Math.min(4095, (blend(k) * factor) >> 13);
            axis.sum[b] += history.mean[k];
        }
        int prior = bySize.otherPrior() * bands.width(b) + 1;
        int weight =
                axis.follows() ? 32 * Math.min(512, w.other() * (axis.sum[b] + prior) / (other.sum[b] + prior)) : 0;
        for (int k = bands.edge(b); k < bands.edge(b + 1); k++) {
            m[k] = Math.min(4095, (w.own() * history.mean[k] + weight * other.latest(k)) >> 6);
        }
    }

    private int shift(int b) {
        return 32 * (w.bias() + bySize.sizeBias())
                - (bySize.sizeSlope() - 32) * (bands.centre(b) - 16)
                + 4 * (w.stepRise() - 32) * (b == 0 ? 0 : clamp(axis.step[b] - axis.step[b - 1], -4, 4))
                + 4 * (w.stepChange() - 32) * (history.size == 0 ? 0 : clamp(axis.d[b], -6, 6));
    }

    private void compareWithPast(int b) {
        int shift = shift(b);
        int x = 0;
        for (int i = 1; i <= 8; i++) {
            x += 8 * m(bands.edge(b) - i);
        }
        for (int j = bands.edge(b); j < bands.edge(b + 1); j += 4) {
            for (int k = j; k < Math.min(j + 4, bands.edge(b + 1)); k++) {
                int y = m(k - 2) + 4 * m(k - 1) + 6 * m(k) + 4 * m(k + 1) + m(k + 2);
                int here = w.here() * log((y + 4 * w.floor()) >> 4);
                int past = w.past() * log((x + 16 * w.floor()) >> 6);
                far[k] = clamp((here - past + shift) >> 7, 0, 23);
            }
            x += ((16 * (m(j) + m(j + 1) + m(j + 2) + m(j + 3)) - x) * bySize.pastRate()) >> 6;
        }
    }

    private static int log(int v) {
        int u = v + 4;
        int n = 0;
        while (u >> n >= 8) {
            n++;
        }
        return 8 * n + ((2 * u) >> n) - 8;
    }

    static int bucket(int v) {
        int i = 0;
        for (int next = 1; i < 31 && next <= v; next += 1 + next / 4) {
            i++;
        }
        return i;
    }
}
