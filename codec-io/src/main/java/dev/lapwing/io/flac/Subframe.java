package dev.lapwing.io.flac;

import java.io.IOException;
import java.util.Arrays;

/** Decodes one channel of one frame (RFC 9639, 9.2). Samples are longs because a side channel may need 33 bits. */
final class Subframe {
    private static final int CONSTANT = 0;
    private static final int VERBATIM = 1;
    private static final int FIXED = 8;
    private static final int LINEAR = 32;
    private static final long[][] FIXED_TAPS = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};

    private final BitReader in;
    private final long[] taps = new long[32];

    Subframe(BitReader in) {
        this.in = in;
    }

    void decode(long[] samples, int count, int frameDepth) throws IOException {
        int type = (int) in.unsigned(7);
        long wasted = in.unsigned(1) == 0 ? 0 : in.unary() + 1;
        if (wasted >= frameDepth) {
            throw in.damage("a subframe has no bits left");
        }
        int depth = frameDepth - (int) wasted;
        if (type == CONSTANT) {
            Arrays.fill(samples, 0, count, in.signed(depth));
        } else if (type == VERBATIM) {
            verbatim(samples, 0, count, depth);
        } else if (type >= FIXED && type < FIXED + FIXED_TAPS.length) {
            fixed(samples, count, depth, type - FIXED);
        } else if (type >= LINEAR && type < LINEAR + taps.length) {
            linear(samples, count, depth, type - LINEAR + 1);
        } else {
            throw in.damage("a subframe has a reserved type");
        }
        for (int i = 0; wasted > 0 && i < count; i++) {
            samples[i] <<= wasted;
        }
    }

    private void verbatim(long[] samples, int from, int to, int depth) throws IOException {
        for (int i = from; i < to; i++) {
            samples[i] = in.signed(depth);
        }
    }

    private void fixed(long[] samples, int count, int depth, int order) throws IOException {
        verbatim(samples, 0, Math.min(order, count), depth);
        residual(samples, count, order);
        predict(samples, count, FIXED_TAPS[order], order, 0);
    }

    private void linear(long[] samples, int count, int depth, int order) throws IOException {
        verbatim(samples, 0, Math.min(order, count), depth);
        int precision = (int) in.unsigned(4) + 1;
        int shift = (int) in.signed(5);
        if (precision == 16 || shift < 0) {
            throw in.damage("a predictor is invalid");
        }
        verbatim(taps, 0, order, precision);
        residual(samples, count, order);
        predict(samples, count, taps, order, shift);
    }

    private void residual(long[] samples, int count, int order) throws IOException {
        int method = (int) in.unsigned(2);
        int partitions = 1 << in.unsigned(4);
        int size = count / partitions;
        if (method > 1 || count % partitions != 0 || size < order) {
            throw in.damage("a residual is invalid");
        }
        int parameterBits = 4 + method;
        for (int start = 0; start < count; start += size) {
            int parameter = (int) in.unsigned(parameterBits);
            if (parameter == (1 << parameterBits) - 1) {
                verbatim(samples, Math.max(start, order), start + size, (int) in.unsigned(5));
            } else {
                rice(samples, Math.max(start, order), start + size, parameter);
            }
        }
    }

    private void rice(long[] samples, int from, int to, int parameter) throws IOException {
        for (int i = from; i < to; i++) {
            long folded = in.unary() << parameter | in.unsigned(parameter);
            samples[i] = (folded >>> 1) ^ -(folded & 1);
        }
    }

    private static void predict(long[] samples, int count, long[] taps, int order, int shift) {
        for (int i = order; i < count; i++) {
            long sum = 0;
            for (int tap = 0; tap < order; tap++) {
                sum += taps[tap] * samples[i - 1 - tap];
            }
            samples[i] += sum >> shift;
        }
    }
}
