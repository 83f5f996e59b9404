package dev.lapwing.playback;

import dev.lapwing.StreamInfo;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A track's length, loop, cues and beats, in frames of its first stem. Each comes from the first stem that has it. */
final class Marks {
    static final int NO_BEAT = Integer.MIN_VALUE;

    /** A beat this near to an edge of the loop is meant to be on it, and would otherwise come twice or never. */
    private static final double SNAP_SECONDS = 0.002;

    final int rate;
    final long frames;
    /** A track without frames has a loop of one, which it never reaches. */
    final Loop loop;

    final List<Cue> cues;
    final @Nullable Tempo tempo;

    private final double downbeat;
    private final double beatFrames;
    private final int beatsPerBar;

    Marks(StreamInfo[] stems, long[] lengths) {
        rate = stems[0].format().sampleRate();
        long longest = 0;
        Tempo found = null;
        for (int stem = 0; stem < stems.length; stem++) {
            longest = Math.max(longest, scale(lengths[stem], stems[stem]));
            found = found == null ? Tempo.of(stems[stem].metadata()) : found;
        }
        frames = longest;
        loop = loopOf(stems, lengths);
        cues = cuesOf(stems);
        tempo = found;
        downbeat = found == null ? 0 : found.downbeat() * rate;
        beatFrames = found == null ? 0 : 60.0 * rate / found.bpm();
        beatsPerBar = found == null ? 1 : found.beatsPerBar();
    }

    /** Returns the index of the first cue at or after a frame, or the number of cues. */
    int firstCueFrom(long frame) {
        int low = 0;
        for (int high = cues.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (cues.get(middle).frame() < frame) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the number of the beat on a frame, counted from the downbeat, or {@link #NO_BEAT}. */
    int beatAt(long frame) {
        return tempo != null && frameOf(nearestBeat(frame)) == frame ? nearestBeat(frame) : NO_BEAT;
    }

    int beatInBar(int beat) {
        return (beat % beatsPerBar + beatsPerBar) % beatsPerBar;
    }

    int barOf(int beat) {
        return (beat - beatInBar(beat)) / beatsPerBar;
    }

    /** Returns how far it is from a frame to the next cue, beat or end, with a step of 1 or -1. */
    long distance(long frame, int step) {
        long distance = step < 0 ? frame + 1 : (frame < loop.end() ? loop.end() : frames) - frame;
        int cue = step < 0 ? firstCueFrom(frame) - 1 : firstCueFrom(frame + 1);
        if (cue >= 0 && cue < cues.size()) {
            distance = Math.min(distance, step * (cues.get(cue).frame() - frame));
        }
        if (tempo != null) {
            int beat = nearestBeat(frame);
            long toNearest = step * (frameOf(beat) - frame);
            distance = Math.min(distance, toNearest > 0 ? toNearest : step * (frameOf(beat + step) - frame));
        }
        return Math.max(1, distance);
    }

    private int nearestBeat(long frame) {
        return (int) Math.rint((frame - downbeat) / beatFrames);
    }

    private long frameOf(int beat) {
        double frame = downbeat + beat * beatFrames;
        if (Math.abs(frame - loop.start()) < SNAP_SECONDS * rate) {
            return loop.start();
        }
        return Math.abs(frame - loop.end()) < SNAP_SECONDS * rate ? loop.end() : Math.round(frame);
    }

    private Loop loopOf(StreamInfo[] stems, long[] lengths) {
        for (int stem = 0; stem < stems.length; stem++) {
            for (Loop marked : stems[stem].metadata().loops()) {
                long start = scale(marked.start(), stems[stem]);
                long end = scale(Math.min(marked.end(), lengths[stem]), stems[stem]);
                if (start < end) {
                    return new Loop(start, end, marked.direction(), marked.playCount());
                }
            }
        }
        return Loop.of(0, Math.max(1, frames));
    }

    private List<Cue> cuesOf(StreamInfo[] stems) {
        List<Cue> sorted = new ArrayList<>();
        for (int stem = 0; stem < stems.length && sorted.isEmpty(); stem++) {
            for (Cue cue : stems[stem].metadata().cues()) {
                sorted.add(new Cue(scale(cue.frame(), stems[stem]), scale(cue.length(), stems[stem]), cue.label()));
            }
        }
        Collections.sort(sorted, (a, b) -> Long.compare(a.frame(), b.frame()));
        return Collections.unmodifiableList(sorted);
    }

    private long scale(long frame, StreamInfo stem) {
        int own = stem.format().sampleRate();
        return Math.min(Limits.MAX_FRAMES, (frame * rate + own / 2) / own);
    }
}
