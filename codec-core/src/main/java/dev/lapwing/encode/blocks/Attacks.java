package dev.lapwing.encode.blocks;

import dev.lapwing.coding.Lengths;

/** Finds the sharp attacks that need the shortest blocks, for efforts that do without those elsewhere. */
public final class Attacks {
    /** The rise in power that counts, over two shortest blocks. */
    private static final float RISE = 100;

    /** What is left of a peak one block later, so that the pulses of a low voice do not count. */
    private static final float KEEP = 0.8f;

    private Attacks() {}

    /** Whether any channel has one between two frames. */
    public static boolean within(float[][] channels, int from, int to) {
        for (float[] x : channels) {
            float last = differencePower(x, from - Lengths.SHORTEST_BLOCK);
            float held = last;
            for (int start = from; start < to; start += Lengths.SHORTEST_BLOCK) {
                float power = differencePower(x, start);
                if (power > RISE * held) {
                    return true;
                }
                held = Math.max(KEEP * held, last);
                last = power;
            }
        }
        return false;
    }

    /** Of the differences between samples, so that a steady bass cannot hide a click. */
    private static float differencePower(float[] x, int start) {
        float sum = 0;
        for (int i = start; i < start + Lengths.SHORTEST_BLOCK; i += 4) {
            float first = x[i + 1] - x[i];
            float second = x[i + 3] - x[i + 2];
            sum += first * first + second * second;
        }
        return sum;
    }
}
