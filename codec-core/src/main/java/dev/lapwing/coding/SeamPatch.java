package dev.lapwing.coding;

import dev.lapwing.entropy.MalformedPacketException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Short corrections in the time domain, which cancel the coding error where a player may jump. A patch spells out a
 * core of a few frames; its predictor carries that on to both sides, where it fades out, so that the patch itself adds
 * no edge. One instance per thread; {@link #apply} allocates nothing. Format, section 5.
 */
public final class SeamPatch {
    private static final int RAMP_BITS = 3;
    private static final int SHORTEST_RAMP = 8;
    private static final int GAP_BITS = 16;
    private static final int CORE_CODE_ORDER = 2;
    private static final int FILTER_ORDER_BITS = 5;
    private static final int STEP_BITS = 7;
    private static final int STEP_BIAS = 64;
    private static final int LARGEST_RESIDUAL = 1 << 28;

    private final GolombReader in = new GolombReader();
    private final LinearPredictor predictor = new LinearPredictor();
    private int frames;
    private int firstIndex;
    private int endIndex;

    /**
     * What a patch is to add to one channel.
     *
     * @param core the values wanted, or none to leave the channel alone
     * @param reflections of a predictor for them: at most 31, and no more than there are values
     * @param step the coarsest quantiser step that will do
     */
    @SuppressWarnings("ArrayRecordComponent") // corrections are never compared
    public record Correction(double[] core, double[] reflections, double step) {
        /** Leaves a channel alone. */
        public static final Correction NONE = new Correction(new double[0], new double[0], 0);

        /** Returns whether this leaves its channel alone. */
        public boolean isNone() {
            return core.length == 0;
        }
    }

    /**
     * A patch to write.
     *
     * @param start the core's first frame, counted from the segment's start
     * @param length the frames in the core
     * @param channels a correction for each channel
     */
    public record Draft(int start, int length, List<Correction> channels) {}

    /** Returns the nearest reflection coefficient that a patch can hold. */
    public static double storable(double reflection) {
        return LinearPredictor.reflection(LinearPredictor.code(reflection));
    }

    /** Returns the bytes of a segment's patches: one or more, in order. The ramp is a power of two from 8 to 1024. */
    public byte[] write(List<Draft> patches, int ramp) {
        GolombWriter out = new GolombWriter();
        out.write(Integer.numberOfTrailingZeros(ramp / SHORTEST_RAMP), RAMP_BITS);
        writeGap(out, patches.get(0).start());
        for (int i = 0; i < patches.size(); i++) {
            Draft patch = patches.get(i);
            boolean more = i + 1 < patches.size();
            out.writeUnsigned(patch.length() - 1, CORE_CODE_ORDER);
            out.write(more ? 1 : 0, 1);
            if (more) {
                writeGap(out, patches.get(i + 1).start() - patch.start() - patch.length());
            }
            for (Correction correction : patch.channels()) {
                out.write(correction.isNone() ? 0 : 1, 1);
                if (!correction.isNone()) {
                    writeChannel(out, correction);
                }
            }
        }
        return out.toArray();
    }

    /**
     * Adds patches to the segment of {@code frames} frames that starts at index {@code offset} of each channel.
     *
     * @throws MalformedPacketException if the bytes end early or describe anything outside the segment
     */
    public void apply(byte[] bytes, int from, int length, float[][] segment, int offset, int frames) {
        open(bytes, from, length, frames);
        applyBetween(segment, offset, offset, offset + frames);
    }

    /** Takes the patches of a segment of so many frames. */
    public void open(byte[] bytes, int from, int length, int segmentFrames) {
        in.open(bytes, from, length);
        frames = segmentFrames;
    }

    /** Throws whatever applying the open patches would, which may be after it has changed some samples. */
    public void check(int channels) {
        read(null, channels, 0);
    }

    /** Adds as much of the open patches as lies between two indexes. The rest of the segment need not be there. */
    public void applyBetween(float[][] segment, int offset, int from, int to) {
        firstIndex = from;
        endIndex = to;
        read(segment, segment.length, offset);
    }

    private void read(float @Nullable [][] segment, int channels, int offset) {
        in.rewind();
        int ramp = SHORTEST_RAMP << in.read(RAMP_BITS);
        int gapBefore = readGap();
        int start = gapBefore;
        for (boolean more = true; more; ) {
            int core = in.readUnsigned(CORE_CODE_ORDER) + 1;
            more = in.read(1) == 1;
            long room = (long) frames - start - core;
            int gapAfter = more ? readGap() : (int) Math.max(0, room);
            if (gapAfter > room) {
                throw new MalformedPacketException("a seam patch lies outside its segment");
            }
            for (int channel = 0; channel < channels; channel++) {
                if (in.read(1) == 0) {
                    continue;
                }
                boolean near = offset + start - ramp < endIndex && offset + start + core + ramp > firstIndex;
                float[] samples = segment != null && near ? segment[channel] : null;
                readCore(samples, offset + start, core);
                if (samples != null) {
                    addRamp(samples, offset + start + core, 1, Math.min(ramp, gapAfter));
                    predictor.turnBack();
                    addRamp(samples, offset + start - 1, -1, Math.min(ramp, gapBefore));
                }
            }
            start += core + gapAfter;
            gapBefore = gapAfter;
        }
    }

    private static void writeGap(GolombWriter out, int gap) {
        out.write(gap > 0 ? 1 : 0, 1);
        out.write(gap, gap > 0 ? GAP_BITS : 0);
    }

    private int readGap() {
        return in.read(1) == 1 ? in.read(GAP_BITS) : 0;
    }

    /** The quantiser is inside the prediction loop, so no value is off by more than half a step. */
    private void writeChannel(GolombWriter out, Correction correction) {
        int exponent = Math.max(-STEP_BIAS, Math.min(STEP_BIAS - 1, Math.getExponent(correction.step())));
        double step = Math.scalb(1.0, exponent);
        out.write(exponent + STEP_BIAS, STEP_BITS);
        out.write(correction.reflections().length, FILTER_ORDER_BITS);
        predictor.reset();
        for (double reflection : correction.reflections()) {
            int code = LinearPredictor.code(reflection);
            out.write(code, LinearPredictor.REFLECTION_BITS);
            predictor.addReflection(code);
        }
        int[] residuals = new int[correction.core().length];
        for (int i = 0; i < residuals.length; i++) {
            long residual = Math.round((correction.core()[i] - predictor.predict()) / step);
            residuals[i] = (int) Math.max(-LARGEST_RESIDUAL, Math.min(LARGEST_RESIDUAL, residual));
            predictor.next(residuals[i] * step);
        }
        out.writeSeries(residuals);
    }

    private void readCore(float @Nullable [] samples, int start, int length) {
        double step = Math.pow(2, in.read(STEP_BITS) - STEP_BIAS); // Exact. TeaVM 0.13 has no scalb.
        int order = in.read(FILTER_ORDER_BITS);
        if (order > length) {
            throw new MalformedPacketException("a seam patch is shorter than its predictor");
        }
        predictor.reset();
        for (int i = 0; i < order; i++) {
            predictor.addReflection(in.read(LinearPredictor.REFLECTION_BITS));
        }
        int codeOrder = in.read(GolombReader.ORDER_BITS);
        for (int i = start; i < start + length; i++) {
            int residual = in.readSigned(codeOrder);
            if (samples != null) {
                add(samples, i, predictor.next(residual * step));
            }
        }
    }

    /** The fade is the quintic whose first two derivatives vanish at both ends. */
    private void addRamp(float[] samples, int first, int direction, int length) {
        for (int i = 0; i < length; i++) {
            double t = (double) (length - i) / (length + 1);
            add(samples, first + direction * i, predictor.next(0) * t * t * t * (10 - 15 * t + 6 * t * t));
        }
    }

    private void add(float[] samples, int index, double value) {
        if (index >= firstIndex && index < endIndex) {
            samples[index] += (float) value;
        }
    }

    /**
     * Predicts each value of a run from those before it. Its order grows by one with each of the first values, so the run
     * needs no history.
     */
    private static final class LinearPredictor {
        static final int MAX_ORDER = 31;
        static final int REFLECTION_BITS = 7;

        /** Keeps the output of any filter finite. */
        private static final double LIMIT = 0x1p64;

        private static final int CODES = 1 << REFLECTION_BITS;

        private final double[] reflections = new double[MAX_ORDER];
        private final double[] weights = new double[MAX_ORDER];

        /** The latest values, the newest first. */
        private final double[] history = new double[MAX_ORDER];

        /** The first values, which are the history of the run read backwards. */
        private final double[] beginning = new double[MAX_ORDER];

        private int fullOrder;
        private int order;

        /** Returns the code of the nearest reflection coefficient. The codes are densest near -1 and 1. */
        static int code(double reflection) {
            double even = Math.copySign(1 - Math.sqrt(1 - Math.min(1, Math.abs(reflection))), reflection);
            return (int) Math.min(CODES - 1, Math.floor((even + 1) * CODES / 2));
        }

        static double reflection(int code) {
            double even = (2.0 * code + 1) / CODES - 1;
            return even * (2 - Math.abs(even));
        }

        /** Starts a new run, with no reflection coefficients yet. */
        void reset() {
            fullOrder = 0;
            order = 0;
        }

        void addReflection(int code) {
            reflections[fullOrder++] = reflection(code);
        }

        double predict() {
            double sum = 0;
            for (int i = 0; i < order; i++) {
                sum += weights[i] * history[i];
            }
            return sum;
        }

        /** Appends and returns the value that lies a residual away from the prediction. */
        double next(double residual) {
            double value = Math.max(-LIMIT, Math.min(LIMIT, predict() + residual));
            System.arraycopy(history, 0, history, 1, Math.min(order, MAX_ORDER - 1));
            history[0] = value;
            if (order < fullOrder) {
                beginning[order] = value;
                raiseOrder();
            }
            return value;
        }

        /** Goes on from the run's first value, backwards in time. The same weights predict in both directions. */
        void turnBack() {
            System.arraycopy(beginning, 0, history, 0, order);
        }

        /** One step of the Levinson recursion. */
        private void raiseOrder() {
            double reflection = reflections[order];
            for (int low = 0, high = order - 1; low <= high; low++, high--) {
                double lowWeight = weights[low];
                double highWeight = weights[high];
                weights[low] = lowWeight - reflection * highWeight;
                weights[high] = highWeight - reflection * lowWeight;
            }
            weights[order++] = reflection;
        }
    }
}
