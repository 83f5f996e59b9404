package dev.lapwing.encode.seams;

import dev.lapwing.encode.seams.SeamPlan.Kind;
import dev.lapwing.encode.seams.SeamPlan.Seam;
import dev.lapwing.model.Loop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds where sound from outside a loop has leaked into it. A block spreads its noise over its whole window, and the
 * masking model counts on an outro or an attack to hide that. While the loop repeats, neither is there to do so.
 */
final class EchoSearch {
    /** An echo's patch fades over so many frames beyond it, since no predictor fits both the echo and the usual noise. */
    static final int FADE = 96;

    /**
     * The frames of the stream that an echo covers in one channel, and the coarsest step that cancels it. With no frames
     * it still limits the step of the loop's own patch, which would be set by the loud noise nearby.
     */
    record Echo(Seam seam, int channel, double step) {}

    private final List<Loop> loops;
    private final int reach;

    /** The frames at each end of a loop that show what noise is usual there. */
    private final int compared;

    /** By channel: the segment in hand, after what is kept of those before it. The sound runs on beyond it. */
    private final double[][] sounds;

    private final double[][] noises;

    /** The stream's frames at which those begin, and at which the segment begins and ends. */
    private long first;

    private long segmentStart;
    private long segmentEnd;
    private boolean last;

    /** Takes the loops that are not patched whole anyway, and how far into them to look. */
    EchoSearch(List<Loop> loops, int reach, int channels) {
        this.loops = loops;
        this.reach = reach;
        compared = 2 * reach;
        sounds = new double[channels][0];
        noises = new double[channels][0];
    }

    /** Returns whether some frames bear on any loop's echoes. */
    boolean needs(long from, long to) {
        for (Loop loop : loops) {
            if ((from < loop.start() + compared && loop.start() - compared < to)
                    || (from < loop.end() && loop.end() - compared < to)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the echoes in the next segment that is needed, whose original begins at {@code start} of its arrays. */
    List<Echo> find(float[][] original, int start, double[][] errors, long firstFrame, boolean isLast) {
        List<Echo> echoes = new ArrayList<>();
        if (loops.isEmpty()) {
            return echoes;
        }
        last = isLast;
        take(original, start, errors, firstFrame);
        for (Loop loop : loops) {
            long end = last ? Math.min(loop.end(), segmentEnd) : loop.end();
            long frames = Math.min(compared, end - loop.start());
            for (int channel = 0; channel < sounds.length; channel++) {
                search(Kind.LOOP_START, loop.start(), loop.start() + frames, channel, echoes);
                search(Kind.LOOP_END, end - frames, end, channel, echoes);
            }
        }
        return echoes;
    }

    private void take(float[][] original, int start, double[][] errors, long firstFrame) {
        int kept = firstFrame == segmentEnd ? Math.min(compared, noises[0].length) : 0;
        int from = noises[0].length - kept;
        int frames = errors[0].length;
        int ahead = last ? frames : Math.min(frames + 2 * compared, original[0].length - start);
        for (int c = 0; c < sounds.length; c++) {
            sounds[c] = Arrays.copyOfRange(sounds[c], from, from + kept + ahead);
            noises[c] = Arrays.copyOfRange(noises[c], from, from + kept + frames);
            System.arraycopy(errors[c], 0, noises[c], kept, frames);
            for (int i = 0; i < ahead; i++) {
                sounds[c][kept + i] = original[c][start + i];
            }
        }
        first = firstFrame - kept;
        segmentStart = firstFrame;
        segmentEnd = firstFrame + frames;
    }

    /** Adds any echo in the outer half of the frames at one end of a loop, as far as that lies in the segment. */
    private void search(Kind kind, long from, long to, int channel, List<Echo> echoes) {
        boolean atEnd = kind == Kind.LOOP_END;
        long middle = (from + to) / 2;
        long start = Math.max(segmentStart, atEnd ? middle : from);
        long end = Math.min(segmentEnd, atEnd ? to : middle);
        long known = Math.max(first, from);
        if (start >= end || Math.min(segmentEnd, to) - known < EchoMeter.SHORTEST) {
            return;
        }
        int soundEnd = (int) Math.min(sounds[channel].length, to - first);
        EchoMeter meter = new EchoMeter(sounds[channel], noises[channel], (int) (known - first), soundEnd, reach);
        // An echo needs a cause, which may also be that the stream begins or ends.
        long point = atEnd ? to : from;
        if (!meter.hasBreak() && point > reach / 2 && !(last && segmentEnd - point < reach / 2)) {
            return;
        }
        int depth = meter.depth((int) ((atEnd ? end - 1 : start) - first), atEnd ? -1 : 1, (int) (end - start));
        int fade = depth > 0 ? FADE : 0;
        Seam seam = atEnd
                ? new Seam(end - depth - fade, end, kind, fade, 0)
                : new Seam(start, start + depth + fade, kind, 0, fade);
        echoes.add(new Echo(seam, channel, meter.step()));
    }

    /**
     * Judges one channel's coding noise in a part of a loop. Sound and noise both pass a filter that makes the loop's sound
     * white, so that noise counts most where the spectrum has least to hide it.
     */
    private static final class EchoMeter {
        private static final int ORDER = 16;

        /** Powers are taken over cells of so many frames. */
        private static final int CELL = 32;

        /** The fewest frames that can be judged. */
        static final int SHORTEST = 2 * ORDER;

        /** Sound breaks where its power changes by this factor within two cells. */
        private static final double BREAK = 50;

        /** An echo is louder than the sound, and has this many times the power of the usual noise. */
        private static final double OVER_USUAL = 6;

        /** An echo swells, and what is left of the swell would be a burst. So it is followed down to this multiple. */
        private static final double SWELL = 2;

        /** Sound that rises more than chance would, to this many times its usual power, may take its noise with it. */
        private static final double CHANCE_RISE = 2;

        /** The usual power is that of the cell at this share of them all, which an echo and an attack leave alone. */
        private static final double USUAL_RANK = 0.33;

        /**
         * Beside a break, an echo may fill all the frames that there are to judge by. Their usual noise then counts
         * only up to this multiple of their sound.
         */
        private static final double MOST_UNTRUSTED_NOISE = 2;

        private final int from;
        private final NoiseModel model;
        private final double[] soundPowers;
        private final double[] noisePowers;
        private final double usualSound;
        private final double usualNoise;
        private final boolean hasBreak;

        /** Judges from {@code from} to {@code to}, all within the loop. The noise may end sooner than the sound. */
        EchoMeter(double[] sound, double[] noise, int from, int to, int reach) {
            this.from = from;
            model = NoiseModel.ofSound(sound, from, to, ORDER);
            double rounding = model.roundingPower();
            int noiseEnd = Math.min(to, noise.length);
            soundPowers = powers(sound, from, to);
            noisePowers = powers(noise, from, noiseEnd);
            usualSound = Math.max(rounding, usual(soundPowers));
            double measured = Math.max(rounding, usual(noisePowers));
            double[] around = powers(sound, Math.max(0, from - reach), Math.min(sound.length, to + reach));
            hasBreak = hasBreak(around);
            usualNoise = hasBreak && noiseEnd - from < reach
                    ? Math.min(measured, MOST_UNTRUSTED_NOISE * usualSound)
                    : measured;
        }

        /** Returns whether the sound breaks within reach of these frames. */
        boolean hasBreak() {
            return hasBreak;
        }

        /** Returns how many frames an echo covers, up to a most, from one on in a direction of 1 or -1. */
        int depth(int frame, int direction, int most) {
            int depth = most;
            while (depth > 0 && !isOver(OVER_USUAL, frame + direction * (depth - 1))) {
                depth--;
            }
            // Noise dips by chance, so one quiet cell does not end the swell.
            while (depth > 0
                    && depth < most
                    && (isOver(SWELL, frame + direction * depth)
                            || isOver(SWELL, frame + direction * (depth + CELL)))) {
                depth++;
            }
            return depth;
        }

        /** Returns whether the noise at a frame is louder than the sound, and than a multiple of the usual noise. */
        private boolean isOver(double multiple, int frame) {
            int cell = Math.min(noisePowers.length - 1, Math.max(0, frame - from - ORDER) / CELL);
            double rise = Math.max(1, soundPowers[cell] / (CHANCE_RISE * usualSound));
            return noisePowers[cell] > Math.max(soundPowers[cell], multiple * usualNoise * rise);
        }

        /** Returns the coarsest step at which a patch leaves about the usual noise. */
        double step() {
            return model.stepToLeave(usualNoise);
        }

        private boolean hasBreak(double[] powers) {
            for (int cell = 2; cell < powers.length; cell++) {
                double louder = Math.max(powers[cell - 2], powers[cell]);
                if (louder > BREAK * Math.max(usualSound, Math.min(powers[cell - 2], powers[cell]))) {
                    return true;
                }
            }
            return false;
        }

        /** The filter's mean squared output by cell. The last cell takes what is left over. */
        private double[] powers(double[] x, int start, int end) {
            double[] white = model.whiten(Arrays.copyOfRange(x, start, end));
            double[] powers = new double[Math.max(1, white.length / CELL)];
            for (int i = 0; i < white.length; i++) {
                powers[Math.min(powers.length - 1, i / CELL)] += white[i] * white[i] / CELL;
            }
            return powers;
        }

        private static double usual(double[] values) {
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            return sorted[(int) (USUAL_RANK * (sorted.length - 1))];
        }
    }
}
