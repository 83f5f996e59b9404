package dev.lapwing.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The slow and obvious twin of the pair coder: whole arrays of ints, and one bit at a time. Format, section 8. */
final class PlainPairs {
    static final EntropyModel MODEL = EntropyModel.of(3);

    private static final List<List<Slot>> TABLES = IntStream.range(0, PairTables.COUNT)
            .mapToObj(table -> slots(MODEL.pairs().counts(table)))
            .toList();

    /** What has been coded so far. */
    final List<Integer> flagContexts = new ArrayList<>();

    final List<Pair> pairs = new ArrayList<>();

    private final int[][] pasts;

    /** What {@link dev.lapwing.entropy.SymbolSink#pair} takes. */
    record Pair(int turn, int context, int first, int second, int negative) {}

    record Slot(int symbol, int number, int count) {}

    record Weights(int own, int above, int other, int bias, int hold, int keep, int start, int resume, int rise) {
        static final int SETS = 18;

        static Weights of(int set) {
            int[] w = IntStream.range(0, 9)
                    .map(i -> MODEL.weight(24 + 9 * set + i))
                    .toArray();
            return new Weights(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8]);
        }
    }

    PlainPairs(int channels) {
        pasts = new int[channels][];
    }

    /** Returns the slots in the order of their states. */
    static List<Slot> slots(int[] counts) {
        return IntStream.range(0, counts.length)
                .boxed()
                .flatMap(s -> IntStream.range(0, counts[s]).mapToObj(i -> new Slot(s, i, counts[s])))
                .sorted(Comparator.comparingInt(slot -> (2 * slot.number() + 1) * 256 / slot.count()))
                .toList();
    }

    /** Takes a channel's spectrum, and the size of its block before, or 0. */
    void add(Block block, int channel, int lastSize, QuantisedSpectrum spectrum) {
        int situation = (lastSize == 0 ? 0 : lastSize == block.size() ? 2 : 4) + Math.min(channel, 1);
        Weights w = Weights.of(3 * situation + Lengths.sizeClass(block.size()));
        int[] past = resized(pasts[channel], lastSize, block.size());
        int[] other = channel == 0 ? new int[past.length] : pasts[channel - 1];
        int bands = 0;
        for (int b = 0; b < spectrum.activeBands; b++) {
            int middle = (block.edge(b) + block.edge(b + 1)) / 4;
            int width = block.edge(b + 1) - block.edge(b);
            int shape = 3 * (b == 0 ? 2 : spectrum.coded[b - 1] ? 1 : 0) + (width > 48 ? 2 : width > 8 ? 1 : 0);
            flagContexts.add(16 * shape
                    + 4 * (lastSize == 0 ? 0 : grade(past[middle]))
                    + (channel == 0 ? 0 : grade(other[middle])));
            bands = spectrum.coded[b] ? b + 1 : bands;
        }
        int[] line = new int[past.length];
        for (int j = 0; j < block.edge(bands) / 2; j++) {
            line[j] = (past[j] >> 5) * w.own + (past[j + 1] >> 5) * w.above + (other[j] >> 5) * w.other + 32 * w.bias;
        }
        for (int b = 1; b < bands; b++) {
            int rise = w.rise * clamp(spectrum.steps[b - 1] - spectrum.steps[b], -4, 4);
            line[block.edge(b) / 2] += 4 * rise;
            line[block.edge(b) / 2 + 1] += 3 * rise;
        }
        int[] outcome = addPairs(block, spectrum, bands, w, line);
        Arrays.setAll(
                past, j -> j < outcome.length ? (past[j] >> 5) * w.keep + ((outcome[j] >> 5) - 40) * (32 - w.keep) : 0);
        pasts[channel] = past;
    }

    private static int[] resized(int[] old, int from, int to) {
        int stride = from * 4096 / to;
        int[] past = new int[to / 2 + 1];
        for (int j = 0; from > 0 && j < to / 2; j++) {
            int early = j * stride + stride / 4;
            past[j] = from > to
                    ? (old[early >> 12] + old[(early + stride / 2) >> 12]) >> 1
                    : old[(j * stride + stride / 2) >> 12];
        }
        return past;
    }

    private int[] addPairs(Block block, QuantisedSpectrum spectrum, int bands, Weights w, int[] line) {
        int[] outcome = new int[block.edge(bands) / 2];
        Arrays.fill(outcome, 1280);
        int[] states = new int[4];
        int trend = 0;
        int swing = 16 * w.start;
        for (int b = 0; b < bands; b++) {
            if (!spectrum.coded[b]) {
                trend = 0;
                swing = 16 * w.resume;
                continue;
            }
            for (int j = block.edge(b) / 2; j < block.edge(b + 1) / 2; j++) {
                int loudness = clamp(line[j] + trend + swing, 0, 8191);
                int loudnessClass = loudness / 256;
                int first = spectrum.levels[2 * j];
                int second = spectrum.levels[2 * j + 1];
                int lane = 2 * j % 4;
                Pair pair = new Pair(
                        j % 2,
                        4 * loudnessClass + states[lane] % 2 + 2 * (states[lane + 1] % 2),
                        (Math.abs(first) + 1) / 2,
                        (Math.abs(second) + 1) / 2,
                        (first < 0 ? 1 : 0) + (second < 0 ? 2 : 0));
                pairs.add(pair);
                states[lane] = Trellis.STATES_8.next(states[lane], pair.first);
                states[lane + 1] = Trellis.STATES_8.next(states[lane + 1], pair.second);
                int rate = List.of(52016, 41285, 32768).get(loudnessClass % 3) >> (loudnessClass / 3);
                int sum = Math.min(4095, Math.abs(first) + Math.abs(second));
                int surprise = Math.min(127, ((2 * sum + 1) * rate + 512) / 1024 - 32);
                outcome[j] = loudness + 16 * surprise;
                trend += surprise;
                swing = ((swing * w.hold) >> 6) + 8 * surprise;
            }
        }
        return outcome;
    }

    /** Reads from the end of a payload the pairs that have these turns and contexts, and insists on a clean end. */
    static List<Pair> read(byte[] payload, int symbolBytes, List<Pair> contexts) {
        Bits in = new Bits(payload);
        in.zeros();
        int[] x = {in.take(9), in.take(9)};
        List<Pair> read = new ArrayList<>();
        for (Pair pair : contexts) {
            int loudnessClass = pair.context / 4;
            int low = loudnessClass < 16 ? 0 : (loudnessClass - 13) / 3;
            Slot slot = TABLES.get(low == 0 ? pair.context : 64 + (loudnessClass - 16) % 3)
                    .get(x[pair.turn]);
            int n = 0;
            while ((slot.count + slot.number) << n < 512) {
                n++;
            }
            x[pair.turn] = ((slot.count + slot.number) << n) - 512 + in.take(n);
            int first = slot.symbol == 255 ? in.escaped(low + 2) : ((slot.symbol / 16) << low) + in.take(low);
            int second = slot.symbol == 255 ? in.escaped(low + 2) : ((slot.symbol % 16) << low) + in.take(low);
            int negative = in.take(Math.min(first, 1)) + 2 * in.take(Math.min(second, 1));
            read.add(new Pair(pair.turn, pair.context, first, second, negative));
        }
        if (x[0] != 0 || x[1] != 0 || in.position != 8 * (payload.length - symbolBytes)) {
            throw new AssertionError("the states " + Arrays.toString(x) + " are left at bit " + in.position);
        }
        return read;
    }

    private static int grade(int past) {
        return Math.abs(past) < 32 ? 1 : past < 300 ? 2 : 3;
    }

    private static int clamp(int value, int least, int most) {
        return Math.max(least, Math.min(most, value));
    }

    /** A payload's bits, from its last byte to its first. */
    static final class Bits {
        private final BitSet bits;
        int position;

        Bits(byte[] payload) {
            byte[] backwards = new byte[payload.length];
            for (int i = 0; i < payload.length; i++) {
                backwards[i] = payload[payload.length - 1 - i];
            }
            bits = BitSet.valueOf(backwards);
        }

        int take(int count) {
            int value = 0;
            for (int i = 0; i < count; i++) {
                value |= bits.get(position++) ? 1 << i : 0;
            }
            return value;
        }

        int zeros() {
            int zeros = bits.nextSetBit(position) - position;
            position += zeros + 1;
            return zeros;
        }

        int escaped(int order) {
            int length = order + zeros();
            return (1 << length) - (1 << order) + take(length);
        }
    }
}
