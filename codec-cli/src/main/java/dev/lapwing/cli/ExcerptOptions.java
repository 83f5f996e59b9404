package dev.lapwing.cli;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.cli.common.Seconds;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Loop;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/** What {@code decode} and {@code play} take from a stream, as a picocli mixin. */
final class ExcerptOptions {
    @Option(
            names = "--start",
            paramLabel = "TIME",
            converter = Seconds.class,
            description = "Begin at this time, such as 83.5 or 1:23.5.")
    private @Nullable Double start;

    @Option(names = "--duration", paramLabel = "TIME", converter = Seconds.class, description = "Stop after this long.")
    private @Nullable Double duration;

    @Option(names = "--start-frame", paramLabel = "N", description = "Begin at this frame; the first is 0.")
    private @Nullable Long startFrame;

    @Option(names = "--frames", paramLabel = "N", description = "Stop after this many frames.")
    private @Nullable Long frames;

    @Option(
            names = "--loops",
            paramLabel = "N|forever",
            converter = Repeats.class,
            description = "Repeat the file's first loop N times, in the direction that it is marked with.")
    private int repeats;

    @Option(names = "--downmix", paramLabel = "stereo|mono", description = "Mix down by the channel mask.")
    private Downmix downmix = Downmix.NONE;

    @Option(names = "--salvage", description = "Go on past damage, and report what was lost.")
    private boolean salvage;

    void check(CommandLine command, Terminal terminal) {
        if (start != null && startFrame != null) {
            throw new ParameterException(command, "give --start or --start-frame, not both");
        }
        if (duration != null && frames != null) {
            throw new ParameterException(command, "give --duration or --frames, not both");
        }
        if ((startFrame != null && startFrame < 0) || (frames != null && frames < 0)) {
            throw new ParameterException(command, "a number of frames cannot be negative");
        }
        if ((frames != null && frames == 0) || (duration != null && duration == 0)) {
            terminal.warn(frames == null ? "--duration 0" : "--frames 0", "gives no audio; leave it out to get all");
        }
    }

    DecoderOptions decoderOptions() {
        return DecoderOptions.DEFAULT.withSalvage(salvage).withDownmix(downmix);
    }

    /** Whether the decoder may have to go back in the stream. */
    boolean needsFile() {
        return salvage || repeats != 0;
    }

    boolean isEndless() {
        return repeats == LapwingDecoder.FOREVER && duration == null && frames == null;
    }

    Playout playout(StreamInfo info) {
        int rate = info.format().sampleRate();
        long first = inFrames(startFrame, start, rate, 0);
        Loop loop = repeats == 0 ? null : firstLoop(info);
        if (loop != null && first >= loop.end()) {
            throw new IllegalArgumentException("its loop ends at frame " + loop.end() + ", before the start");
        }
        return new Playout(first, inFrames(frames, duration, rate, Playout.ENDLESS), loop, repeats);
    }

    private static Loop firstLoop(StreamInfo info) {
        return info.metadata().loops().stream()
                .filter(loop -> loop.end() <= info.frames())
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("has no loop; set one with encode --loop"));
    }

    private static long inFrames(@Nullable Long frames, @Nullable Double seconds, int rate, long otherwise) {
        if (frames != null) {
            return frames;
        }
        return seconds == null ? otherwise : Math.round(seconds * rate);
    }

    static final class Repeats implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (text.equalsIgnoreCase("forever")) {
                return LapwingDecoder.FOREVER;
            }
            if (!text.matches("\\d{1,9}")) {
                throw new TypeConversionException("'" + text + "' is neither a count nor forever");
            }
            return Integer.parseInt(text);
        }
    }
}
