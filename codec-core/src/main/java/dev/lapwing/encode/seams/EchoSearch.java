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
        while (atEnd && start < end && !meter.isEcho((int) (start - first))) {
            start++;
        }
        while (!atEnd && start < end && !meter.isEcho((int) (end - 1 - first))) {
            end--;
        }
        int fade = start < end ? FADE : 0;
        Seam seam = atEnd ? new Seam(start - fade, end, kind, fade, 0) : new Seam(start, end + fade, kind, 0, fade);
        echoes.add(new Echo(seam, channel, meter.step()));
    }
}
