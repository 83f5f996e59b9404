package dev.lapwing.io.adjust;

import dev.lapwing.model.Loop;
import dev.lapwing.resample.Interpolator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/**
 * Resamples the frames around the ends of loops, by their {@link Timing}. Within a loop the filter sees the audio as it
 * is played, with the loop's other end beyond each, and not the silence or the outro that lies there in the file.
 */
final class Seams {
    private static final int BLOCK_FRAMES = 1024;

    /** Each costs memory, and a player uses the first. */
    private static final int MOST_LOOPS = 64;

    /** A pinned frame must not fall just short of its loop. */
    private static final double ROUNDING = 1e-5;

    private final int channels;
    private final long sourceFrames;
    private final Interpolator interpolator;
    private final int reach;
    private final Map<Long, float[]> blocks = new HashMap<>();
    private final List<Loop> loops;
    private final Timing timing;

    /** The new frames at which loops start and end, and how far from those a frame is made here. */
    private final TreeSet<Long> points = new TreeSet<>();

    private final int margin;
    private final float[] taps;

    /** Reads the source, and keeps what lies near its own ends and those of its loops. */
    Seams(Recording source, int rate) throws IOException {
        int fromRate = source.format().sampleRate();
        double ratio = (double) fromRate / rate;
        channels = source.format().channels();
        sourceFrames = source.frames();
        interpolator = Interpolator.of(ratio);
        reach = Interpolator.reach(ratio);
        taps = new float[2 * reach * channels];
        margin = Timing.glide(rate) + (int) Math.ceil(reach / ratio);
        loops = playedLoops(source.metadata().loops());
        keep(source, (long) Math.ceil((margin + 2) * ratio) + reach + 2);
        if (loops.isEmpty() && joinsItself()) {
            loops.add(Loop.of(0, sourceFrames));
        }
        timing = new Timing(fromRate, rate, loops);
        loops.stream().map(timing::loopOf).forEach(loop -> points.addAll(List.of(loop.start(), loop.end())));
    }

    Timing timing() {
        return timing;
    }

    /** Replaces those of some new frames that lie near a loop's ends. */
    void mend(float[] samples, int offset, int frames, long first) {
        long next = first;
        for (long point : points.subSet(first - margin, first + frames + margin)) {
            long end = Math.min(first + frames, point + margin);
            for (next = Math.max(next, point - margin); next < end; next++) {
                render(timing.sourceOf(next), samples, offset + (int) (next - first) * channels);
            }
        }
    }

    /** Players cut a loop short that runs past the audio. */
    private List<Loop> playedLoops(List<Loop> marked) {
        return new ArrayList<>(marked.stream()
                .filter(loop -> loop.start() < sourceFrames)
                .limit(MOST_LOOPS)
                .map(loop -> new Loop(loop.start(), Math.min(sourceFrames, loop.end()), loop.direction(), 0))
                .toList());
    }

    private void keep(Recording source, long distance) throws IOException {
        List<Long> ends = new ArrayList<>(List.of(0L, sourceFrames));
        loops.forEach(loop -> ends.addAll(List.of(loop.start(), loop.end())));
        for (long end : ends) {
            for (long at = Math.max(0, end - distance) / BLOCK_FRAMES; at <= (end + distance) / BLOCK_FRAMES; at++) {
                blocks.put(at, new float[BLOCK_FRAMES * channels]);
            }
        }
        source.play((samples, frames, first) -> {
            for (int done = 0, count; done < frames; done += count) {
                int within = (int) ((first + done) % BLOCK_FRAMES);
                count = Math.min(frames - done, BLOCK_FRAMES - within);
                float[] block = blocks.get((first + done) / BLOCK_FRAMES);
                if (block != null) {
                    System.arraycopy(samples, done * channels, block, within * channels, count * channels);
                }
            }
        });
    }

    /** Games loop whole files that have no markers. Such a file's ends fit each other better than they fit silence. */
    private boolean joinsItself() {
        long last = sourceFrames - 1;
        return bends(last - 1, last, 0, 1) < Math.min(bends(-1, -1, 0, 1), bends(last - 1, last, -1, -1));
    }

    /** Returns the energy of the second differences of four frames in a row. */
    private double bends(long a, long b, long c, long d) {
        double energy = 0;
        for (int channel = 0; channel < channels; channel++) {
            double before = sample(a, channel) - 2 * sample(b, channel) + sample(c, channel);
            double after = sample(b, channel) - 2 * sample(c, channel) + sample(d, channel);
            energy += before * before + after * after;
        }
        return energy;
    }

    private void render(double place, float[] out, int index) {
        long frame = (long) Math.floor(place + ROUNDING);
        Loop loop = loops.stream()
                .filter(each -> each.start() <= frame && frame < each.end())
                .filter(each -> frame < each.start() + reach || each.end() <= frame + reach)
                .findFirst()
                .orElse(null);
        for (int tap = 0; tap < 2 * reach; tap++) {
            long wanted = frame - reach + 1 + tap;
            long played = loop == null ? wanted : folded(wanted, loop);
            for (int channel = 0; channel < channels; channel++) {
                taps[tap * channels + channel] = sample(played, channel);
            }
        }
        Arrays.fill(out, index, index + channels, 0);
        interpolator.add(taps, channels, reach - 1, Math.max(0, place - frame), out, index);
    }

    /** Returns the frame that sounds in place of one beyond the loop. */
    private static long folded(long frame, Loop loop) {
        boolean turns = loop.direction() == Loop.Direction.ALTERNATING && loop.length() > 1;
        long period = turns ? 2 * (loop.length() - 1) : loop.length();
        long phase = Math.floorMod(frame - loop.start(), period);
        return loop.start() + (phase < loop.length() ? phase : period - phase);
    }

    private float sample(long frame, int channel) {
        float[] block = frame < 0 ? null : blocks.get(frame / BLOCK_FRAMES);
        return block == null ? 0 : block[(int) (frame % BLOCK_FRAMES) * channels + channel];
    }
}
