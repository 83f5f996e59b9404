package dev.lapwing.encode.seams;

import dev.lapwing.coding.SeamPatch;
import dev.lapwing.coding.SeamPatch.Correction;
import dev.lapwing.coding.SeamPatch.Draft;
import dev.lapwing.encode.seams.SeamPlan.Kind;
import dev.lapwing.encode.seams.SeamPlan.Span;
import dev.lapwing.model.Loop;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps jumps free of clicks. Coding noise differs from place to place, so a jump is a step that the original does not
 * have. Patches bring the noise smoothly to zero at both ends of each loop and of the stream; then any end joins any
 * start, and no patch needs to know about another.
 */
public final class SeamPatcher {
    /** The noise is modelled over so many frames beside a patch. */
    private static final int CONTEXT = 1024;

    private static final int LOOP_ORDER = 16;

    /** A finer step than this share of the error's peak would only code the rounding of floats. */
    private static final double FINEST_STEP = 0x1p-20;

    private final SeamPatch codec = new SeamPatch();
    private final SeamPlan plan;
    private final int ramp;
    private final double exactStep;

    /** Prepares for one stream. */
    public SeamPatcher(StreamFormat format, List<Loop> loops) {
        // About 3 ms, which is too short to be heard as a gap in the noise or as a pre-echo.
        ramp = Math.max(64, Integer.highestOneBit(format.sampleRate() / 300));
        plan = new SeamPlan(loops, ramp);
        exactStep =
                Math.scalb(1.0, -Math.max(16, Math.min(24, format.sourceType().bits())));
    }

    /**
     * Patches one window of the decoder's output in place.
     *
     * @param start the index of the window's first frame in the original
     * @param offset its index in the decoder's output
     * @param firstFrame that frame's place in the stream
     * @param last whether the stream ends with this window
     * @return the patches' bytes, which are none if the window needs no patch
     */
    public byte[] patch(
            float[][] original, int start, float[][] decoded, int offset, int frames, long firstFrame, boolean last) {
        List<Draft> drafts = new ArrayList<>();
        for (Span span : plan.spans(firstFrame, frames, last)) {
            int from = contextStart(span, frames);
            int to = (int) Math.min(frames, Math.max(span.end(), from + CONTEXT));
            double[][] missing = new double[original.length][to - from];
            for (int channel = 0; channel < original.length; channel++) {
                for (int i = from; i < to; i++) {
                    missing[channel][i - from] = (double) original[channel][start + i] - decoded[channel][offset + i];
                }
            }
            Draft draft = span.kind() == Kind.STREAM_START || span.kind() == Kind.STREAM_END
                    ? endPatch(missing, span)
                    : loopPatch(missing, span, from, firstFrame);
            if (!draft.channels().stream().allMatch(Correction::isNone)) {
                drafts.add(draft);
            }
        }
        if (drafts.isEmpty()) {
            return new byte[0];
        }
        byte[] bytes = codec.write(drafts, ramp);
        codec.apply(bytes, 0, bytes.length, decoded, offset, frames);
        return bytes;
    }

    /** The context lies on the side of a span that is heard, as far as the window allows. */
    private static int contextStart(Span span, int frames) {
        long start =
                switch (span.kind()) {
                    case STREAM_START, LOOP_START -> span.start();
                    case STREAM_END, LOOP_END -> span.end() - CONTEXT;
                    case SEVERAL -> Math.min(span.start(), (span.start() + span.end() - CONTEXT) / 2);
                };
        return (int) Math.max(0, Math.min(start, frames - CONTEXT));
    }

    /**
     * A loop is heard again and again, so what is left of the error must lie under the noise at every frequency. In a
     * loop of a few milliseconds even that would be a buzz, so there it must vanish in rounding to the source's depth.
     */
    private Draft loopPatch(double[][] missing, Span span, int from, long firstFrame) {
        int start = (int) span.start();
        int length = (int) span.end() - start;
        boolean exact = plan.touchesShortLoop(firstFrame + span.start(), firstFrame + span.end());
        List<Correction> channels = new ArrayList<>();
        for (double[] context : missing) {
            double[] core = Arrays.copyOfRange(context, start - from, start - from + length);
            NoiseModel noise = NoiseModel.fit(context, Math.min(LOOP_ORDER, length));
            double wanted = exact ? Math.min(exactStep, noise.floor()) : noise.floor();
            double step = Math.max(wanted, FINEST_STEP * peak(core));
            channels.add(peak(core) <= step / 2 ? Correction.NONE : new Correction(core, noise.reflections(), step));
        }
        return new Draft(start, length, channels);
    }

    /** Every file pays for its ends, so they get the least that hides the step. */
    private static Draft endPatch(double[][] missing, Span span) {
        boolean atStart = span.kind() == Kind.STREAM_START;
        List<StreamEnd> ends = new ArrayList<>();
        int length = 0;
        for (double[] context : missing) {
            StreamEnd end = new StreamEnd(context, atStart);
            ends.add(end);
            length = Math.max(length, end.framesToPatch((int) (span.end() - span.start())));
        }
        List<Correction> channels = new ArrayList<>();
        for (StreamEnd end : ends) {
            channels.add(end.correction(length));
        }
        return new Draft((int) (atStart ? span.start() : span.end() - length), length, channels);
    }

    private static double peak(double[] values) {
        double peak = 0;
        for (double value : values) {
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }
}
