package dev.lapwing.vectors.reference;

import static dev.lapwing.vectors.reference.Integers.clamp;

import dev.lapwing.vectors.reference.Model.SituationWeights;
import dev.lapwing.vectors.reference.Model.SizeWeights;
import java.util.Arrays;

/** Section 4.8, steps 1 to 3: how large each pair of levels of an axis is expected to be. */
final class LevelContexts {
    private static final int[] THIRDS_OF_AN_OCTAVE = {256, 323, 406};

    final int[] far;

    private final int[] m;
    private final Axis axis;
    private final Bands bands;
    private final Memory memory;
    private final SizeWeights bySize;
    private final SituationWeights w;

    LevelContexts(Axis axis, Axis other, Memory memory) {
        this.axis = axis;
        this.memory = memory;
        bands = axis.bands;
        bySize = Model.sizeWeights(bands.size);
        w = Model.situationWeights(axis.situation);
        m = new int[axis.end() / 2];
        far = new int[axis.end() / 2];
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

    int m(int j) {
        return j < m.length ? m[Math.max(0, j)] : 0;
    }

    private int blend(int j) {
        return (memory.kept * memory.mean[j] + (64 - memory.kept) * 16 * memory.latest[j]) >> 6;
    }

    private void resize() {
        if (memory.size == bands.size) {
            return;
        }
        int[] mean = new int[bands.size / 2];
        if (memory.size != 0) {
            int stride = memory.size * 4096 / bands.size;
            Arrays.setAll(mean, j -> {
                int x = j * stride + stride / 4;
                return (blend(x >> 12) + blend((x + stride / 2) >> 12)) >> 1;
            });
        }
        System.arraycopy(mean, 0, memory.mean, 0, mean.length);
        memory.kept = 64;
    }

    private void expect(int b, Axis other) {
        int finer = clamp(15 - axis.d[b], 0, 30);
        int factor = THIRDS_OF_AN_OCTAVE[finer % 3] << (finer / 3);
        for (int j = bands.firstPair(b); j < bands.firstPair(b + 1); j++) {
            memory.mean[j] = Math.min(4095, (blend(j) * factor) >> 13);
            axis.sum[b] += memory.mean[j];
        }
        int prior = bySize.otherPrior() * (bands.width(b) / 2) + 1;
        int weight =
                axis.follows() ? 16 * Math.min(512, w.other() * (axis.sum[b] + prior) / (other.sum[b] + prior)) : 0;
        for (int j = bands.firstPair(b); j < bands.firstPair(b + 1); j++) {
            m[j] = Math.min(4095, (w.own() * memory.mean[j] + weight * other.latest(j)) >> 6);
        }
    }

    private int shift(int b) {
        return 32 * (w.bias() + bySize.sizeBias())
                - (bySize.sizeSlope() - 32) * (bands.centre(b) - 16)
                + 4 * (w.stepRise() - 32) * (b == 0 ? 0 : clamp(axis.step[b] - axis.step[b - 1], -4, 4))
                + 4 * (w.stepChange() - 32) * (memory.size == 0 ? 0 : clamp(axis.d[b], -6, 6));
    }

    private void compareWithPast(int b) {
        int shift = shift(b);
        int f = bands.firstPair(b);
        int after = bands.firstPair(b + 1);
        int x = 16 * (m(f - 1) + m(f - 2) + m(f - 3) + m(f - 4));
        for (int i = f; i < after; i += 2) {
            for (int j = i; j < Math.min(i + 2, after); j++) {
                int y = m(j - 1) + 6 * m(j) + m(j + 1);
                int here = w.here() * log((y + 2 * w.floor()) >> 3);
                int past = w.past() * log((x + 16 * w.floor()) >> 6);
                far[j] = clamp((here - past + shift) >> 7, 0, 23);
            }
            x += ((32 * (m(i) + m(i + 1)) - x) * bySize.pastRate()) >> 6;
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
