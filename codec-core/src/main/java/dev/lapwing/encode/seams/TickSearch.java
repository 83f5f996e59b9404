package dev.lapwing.encode.seams;

import dev.lapwing.encode.seams.EchoSearch.Echo;
import dev.lapwing.encode.seams.SeamPlan.Kind;
import dev.lapwing.encode.seams.SeamPlan.Seam;
import dev.lapwing.model.Loop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds lone ticks within the loops of an instrument's sample, which would come round on every pass. A window ends in
 * a step of about a thousandth, so a loud and pure tone gets a step wherever one ends. To the quantiser that is a little
 * noise spread over a block, and not worth coding.
 */
final class TickSearch {
    private static final int ORDER = 16;

    /** The filter that makes the sound white is fitted to at most so many frames. */
    private static final int FITTED = 4096;

    /** Peaks are taken over cells of so many frames. */
    private static final int CELL = 32;

    /** The cells on either side in which a peak of the original hides a tick, and those that show what is usual. */
    private static final int NEAR_CELLS = 2;

    private static final int USUAL_CELLS = 32;

    /** The usual peak is at this share of them all, since an echo may fill half of a short loop. */
    private static final double USUAL_RANK = 0.33;

    /** A tick is this many times the original's peak and the usual one. Gaussian noise next to never is. */
    private static final double PROMINENCE = 2.2;

    /** A cell's usual peak, in deviations. */
    private static final double CREST = 2.3;

    /** The frames on either side of a peak that are patched whole, since the filter delays it, and those that fade. */
    private static final int CORE = 12;

    private static final int FADE = 48;

    /** The stretches that lie in any loop, in order. */
    private final List<Loop> looped = new ArrayList<>();

    /** The patches that reach from the last segment into this one. */
    private final List<Echo> carried = new ArrayList<>();

    TickSearch(List<Loop> loops) {
        List<Loop> inOrder = new ArrayList<>(loops);
        inOrder.sort(Comparator.comparingLong(Loop::start));
        for (Loop loop : inOrder) {
            int last = looped.size() - 1;
            if (last < 0 || looped.get(last).end() < loop.start()) {
                looped.add(loop);
            } else if (looped.get(last).end() < loop.end()) {
                looped.set(last, Loop.of(looped.get(last).start(), loop.end()));
            }
        }
    }

    /** Returns whether some frames touch a loop. */
    boolean needs(long from, long to) {
        for (Loop stretch : looped) {
            if (from < stretch.end() && stretch.start() < to) {
                return true;
            }
        }
        return false;
    }

    /** Returns the ticks that no echo covers in a segment, whose original begins at {@code start} of its arrays. */
    List<Echo> find(float[][] original, int start, double[][] errors, long firstFrame, List<Echo> echoes) {
        List<Echo> ticks = new ArrayList<>(carried);
        carried.clear();
        for (Loop stretch : looped) {
            long from = Math.max(firstFrame, stretch.start());
            long to = Math.min(firstFrame + errors[0].length, stretch.end());
            for (int channel = 0; channel < errors.length && to - from >= ORDER + CELL; channel++) {
                double[] sound = new double[(int) (to - from)];
                double[] decoded = new double[sound.length];
                for (int i = 0, at = (int) (from - firstFrame); i < sound.length; i++, at++) {
                    sound[i] = original[channel][start + at];
                    decoded[i] = sound[i] - errors[channel][at];
                }
                List<Echo> found = search(sound, decoded, from, channel);
                found.removeIf(tick -> isCovered(tick, echoes));
                ticks.addAll(found);
                if (!found.isEmpty() && to < stretch.end()) {
                    // The longest window ends where the segment does. A step there would show too late to patch.
                    Echo atEdge = tick(to, channel, found.get(found.size() - 1).step());
                    ticks.add(atEdge);
                    carried.add(atEdge);
                }
            }
        }
        return ticks;
    }

    private static List<Echo> search(double[] sound, double[] decoded, long first, int channel) {
        List<Echo> ticks = new ArrayList<>();
        int unfitted = Math.max(0, sound.length - FITTED) / 2;
        NoiseModel model = NoiseModel.ofSound(sound, unfitted, sound.length - unfitted, ORDER);
        double[] white = model.whiten(decoded);
        double[] peaks = peaks(white);
        double[] soundPeaks = peaks(model.whiten(sound));
        double least = CREST * Math.sqrt(model.roundingPower());
        for (int cell = 0; cell < peaks.length; cell++) {
            double[] near = around(soundPeaks, cell, NEAR_CELLS);
            if (peaks[cell] <= PROMINENCE * Math.max(least, near[near.length - 1])) {
                continue;
            }
            double[] surroundings = around(peaks, cell, USUAL_CELLS);
            double usual = Math.max(least, surroundings[(int) (USUAL_RANK * (surroundings.length - 1))]);
            if (peaks[cell] > PROMINENCE * usual) {
                int at = cell * CELL;
                while (Math.abs(white[at]) < peaks[cell]) {
                    at++;
                }
                ticks.add(tick(first + ORDER + at, channel, model.stepToLeave(usual * usual / (CREST * CREST))));
            }
        }
        return ticks;
    }

    private static boolean isCovered(Echo tick, List<Echo> echoes) {
        long peak = tick.seam().start() + FADE + CORE;
        for (Echo echo : echoes) {
            Seam seam = echo.seam();
            if (echo.channel() == tick.channel()
                    && seam.start() + seam.fadeIn() <= peak - CORE
                    && peak < seam.end() - seam.fadeOut()) {
                return true;
            }
        }
        return false;
    }

    private static Echo tick(long peak, int channel, double step) {
        return new Echo(new Seam(peak - CORE - FADE, peak + CORE + FADE, Kind.SEVERAL, FADE, FADE), channel, step);
    }

    private static double[] peaks(double[] white) {
        double[] peaks = new double[(white.length + CELL - 1) / CELL];
        for (int i = 0; i < white.length; i++) {
            peaks[i / CELL] = Math.max(peaks[i / CELL], Math.abs(white[i]));
        }
        return peaks;
    }

    /** Returns the peaks within some cells of one, from the lowest up. */
    private static double[] around(double[] peaks, int cell, int reach) {
        double[] sorted =
                Arrays.copyOfRange(peaks, Math.max(0, cell - reach), Math.min(peaks.length, cell + reach + 1));
        Arrays.sort(sorted);
        return sorted;
    }
}
