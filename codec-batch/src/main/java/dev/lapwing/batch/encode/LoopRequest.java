package dev.lapwing.batch.encode;

import dev.lapwing.batch.text.Times;
import dev.lapwing.batch.text.Words;
import dev.lapwing.model.Loop;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A loop as a user writes it: {@code START:END} in frames, {@code START..END} or {@code START..} in times, or
 * {@code all}.
 *
 * @param text as it was written
 * @param start in frames or seconds
 * @param end exclusive; infinite for the end of the audio
 * @param inSeconds whether the two are times
 */
record LoopRequest(String text, double start, double end, boolean inSeconds) {
    private static final double TO_THE_END = Double.POSITIVE_INFINITY;

    private static final int FEWEST_LIKELY_FRAMES = 8;

    /** Reads loops separated by commas, or {@code none}. For {@code source}, the file's own loops, it returns nothing. */
    static Optional<List<LoopRequest>> parseAll(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "source" -> Optional.empty();
            case "none" -> Optional.of(List.of());
            default ->
                Optional.of(Arrays.stream(text.split(",", -1))
                        .map(loop -> parse(loop.strip()))
                        .toList());
        };
    }

    private static LoopRequest parse(String text) {
        String[] frames = text.split(":", -1);
        String[] times = text.split("\\.\\.", -1);
        LoopRequest loop;
        if (text.equalsIgnoreCase("all")) {
            loop = new LoopRequest(text, 0, TO_THE_END, true);
        } else if (text.matches("\\d{1,18}:\\d{1,18}")) {
            loop = new LoopRequest(text, Double.parseDouble(frames[0]), Double.parseDouble(frames[1]), false);
        } else if (times.length == 2 && !text.contains("...")) {
            loop = new LoopRequest(text, seconds(times[0]), times[1].isEmpty() ? TO_THE_END : seconds(times[1]), true);
        } else {
            throw new IllegalArgumentException(
                    "the loop '" + text + "' is not START:END in frames, START..END in times, all or none");
        }
        if (loop.end() <= loop.start()) {
            throw new IllegalArgumentException("the loop " + text + " does not end after its start");
        }
        return loop;
    }

    private static double seconds(String time) {
        return Times.parse(time.replaceFirst("s$", ""));
    }

    /** Returns the loop in audio of the given length, or throws an {@link IllegalArgumentException}. */
    Loop within(long frames, int sampleRate, Consumer<String> warnings) {
        long first = inSeconds ? Math.round(start * sampleRate) : (long) start;
        long last = end == TO_THE_END ? frames : inSeconds ? Times.frameAt(end, frames, sampleRate) : (long) end;
        if (last > frames || first >= last) {
            throw new IllegalArgumentException(Times.noRoom(frames, sampleRate, "the loop " + text));
        }
        if (!inSeconds && readsAsTimes(frames, sampleRate)) {
            warnings.accept("the loop " + text + " is in frames, and only " + Words.count(last - first, "frame")
                    + " long; times are written as 4.5..1:30");
        }
        return Loop.of(first, last);
    }

    /** One cycle of a synthesiser's wave is a short loop too, but in a short file. */
    private boolean readsAsTimes(long frames, int sampleRate) {
        boolean likeAClock = text.matches("\\d{1,2}:0\\d");
        double seconds = (double) frames / sampleRate;
        boolean fitsAsSeconds = seconds >= 1 && end <= Math.max(60, seconds + 1);
        return likeAClock || (end - start < FEWEST_LIKELY_FRAMES && frames > end) || fitsAsSeconds;
    }
}
