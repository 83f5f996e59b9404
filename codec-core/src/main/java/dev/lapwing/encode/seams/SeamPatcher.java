package dev.lapwing.encode.seams;

import dev.lapwing.coding.PacketLayout;
import dev.lapwing.coding.SeamPatch;
import dev.lapwing.coding.SeamPatch.Correction;
import dev.lapwing.coding.SeamPatch.Draft;
import dev.lapwing.encode.seams.EchoSearch.Echo;
import dev.lapwing.encode.seams.SeamPlan.Seam;
import dev.lapwing.model.Loop;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps jumps free of clicks. Coding noise differs from moment to moment, so a jump makes a break that the original
 * does not have. Patches bring the noise smoothly to zero at both ends of each loop and of the stream; then any end
 * joins any start, and no patch needs to know about another. A loop's patches also cover any echo of the sound outside,
 * and any tick within.
 */
public final class SeamPatcher {

    /** A ramp lasts about 3 ms, which is too short to be heard as a gap in the noise or as a pre-echo. */
    private static final int RAMPS_PER_SECOND = 300;

    private static final int SHORTEST_RAMP = 64;

    /** In frames. An echo that spreads further into a loop is too even to tick. */
    private static final int LONGEST_ECHO = 2048;

    /** A short loop is exact to its source's bits, but to no fewer than players deliver or more than a float holds. */
    private static final int LEAST_EXACT_BITS = 16;

    private static final int MOST_EXACT_BITS = 24;

    /** In seconds. A longer loop is taken for a piece of music. */
    private static final int LONGEST_SAMPLE_LOOP = 10;

    private final SeamPatch codec = new SeamPatch();
    private final SeamPlan plan;
    private final EchoSearch echoSearch;
    private final TickSearch tickSearch;
    private final int ramp;
    private final double exactStep;

    /** Prepares for one stream. */
    public SeamPatcher(StreamFormat format, List<Loop> loops) {

        ramp = Math.max(SHORTEST_RAMP, Integer.highestOneBit(format.sampleRate() / RAMPS_PER_SECOND));
        int longest = PacketLayout.of(format.sampleRate(), format.channels()).longestBlock();
        int echoReach = Math.min(LONGEST_ECHO, longest);
        plan = new SeamPlan(loops, ramp, echoReach);
        List<Loop> longLoops = new ArrayList<>(loops);
        longLoops.removeIf(plan::isShort);
        echoSearch = new EchoSearch(longLoops, echoReach, format.channels());
        List<Loop> sampleLoops = new ArrayList<>(longLoops);
        sampleLoops.removeIf(loop -> !isOfASample(loop, format));
        tickSearch = new TickSearch(sampleLoops);
        exactStep = Math.scalb(
                1.0,
                -Math.max(
                        LEAST_EXACT_BITS,
                        Math.min(MOST_EXACT_BITS, format.sourceType().bits())));
    }

    /** Returns whether a loop is short enough to be the sustain of an instrument's sample. */
    public static boolean isOfASample(Loop loop, StreamFormat format) {
        return loop.length() <= (long) LONGEST_SAMPLE_LOOP * format.sampleRate();
    }

    /**
     * Patches one segment of the decoder's output in place.
     *
     * @param start the index of the segment's first frame in the original
     * @param offset its index in the decoder's output
     * @param firstFrame that frame's position in the stream
     * @param last whether the stream ends with this segment
     * @return the patches' bytes, which are none if the segment needs no patch
     */
    public byte[] patch(
            float[][] original, int start, float[][] decoded, int offset, int frames, long firstFrame, boolean last) {
        if (!echoSearch.needs(firstFrame, firstFrame + frames)
                && !tickSearch.needs(firstFrame, firstFrame + frames)
                && plan.seams(firstFrame, frames, last, List.of()).isEmpty()) {
            return new byte[0];
        }
        double[][] errors = new double[original.length][frames];
        for (int channel = 0; channel < original.length; channel++) {
            for (int i = 0; i < frames; i++) {
                errors[channel][i] = (double) original[channel][start + i] - decoded[channel][offset + i];
            }
        }
        List<Echo> echoes = echoSearch.find(original, start, errors, firstFrame, last);
        echoes.addAll(tickSearch.find(original, start, errors, firstFrame, echoes));
        List<Seam> echoSeams = new ArrayList<>();
        echoes.forEach(echo -> echoSeams.add(echo.seam()));
        List<PatchFit> fits = new ArrayList<>();
        List<Seam> seams = plan.seams(firstFrame, frames, last, echoSeams);
        for (Seam seam : seams) {
            double[] steps = coarsestSteps(firstFrame + seam.start(), firstFrame + seam.end(), echoes, errors.length);
            fits.add(new PatchFit(seams, fits.size(), errors, steps));
        }
        byte[] bytes;
        do {
            bytes = write(fits);
        } while (lowerWhereWorse(fits, bytes, errors));
        add(bytes, decoded, offset, frames);
        return bytes;
    }

    private double[] coarsestSteps(long from, long to, List<Echo> echoes, int channels) {
        double[] steps = new double[channels];
        // In a loop of a few milliseconds any error would be a buzz, so it must vanish in rounding.
        Arrays.fill(steps, plan.touchesShortLoop(from, to) ? exactStep : Double.POSITIVE_INFINITY);
        for (Echo echo : echoes) {
            if (echo.seam().start() <= to && from <= echo.seam().end()) {
                steps[echo.channel()] = Math.min(steps[echo.channel()], echo.step());
            }
        }
        return steps;
    }

    private byte[] write(List<PatchFit> fits) {
        List<Draft> drafts = new ArrayList<>();
        for (PatchFit fit : fits) {
            Draft draft = fit.draft();
            if (!draft.channels().stream().allMatch(Correction::isNone)) {
                drafts.add(draft);
            }
        }
        return drafts.isEmpty() ? new byte[0] : codec.write(drafts, ramp);
    }

    /** Decodes the patches as a player will, and checks each against the error without them. */
    private boolean lowerWhereWorse(List<PatchFit> fits, byte[] bytes, double[][] errors) {
        float[][] added = new float[errors.length][errors[0].length];
        add(bytes, added, 0, added[0].length);
        boolean lowered = false;
        for (PatchFit fit : fits) {
            lowered |= fit.lowerWhereWorse(errors, added, ramp);
        }
        return lowered;
    }

    private void add(byte[] patches, float[][] samples, int offset, int frames) {
        if (patches.length > 0) {
            codec.apply(patches, 0, patches.length, samples, offset, frames);
        }
    }
}
