package dev.lapwing.cli;

import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The value of {@code encode --loop}. Without an {@code end}, the loop runs to the end of the audio. */
record LoopRequest(long start, OptionalLong end) {
    /** Returns the edit that puts the requested loops, if there are any, in place of the input's own. */
    static UnaryOperator<Metadata> replacing(@Nullable List<LoopRequest> requests, OptionalLong frames) {
        if (requests == null) {
            return UnaryOperator.identity();
        }
        List<Loop> loops = new ArrayList<>();
        for (LoopRequest request : requests) {
            loops.add(request.within(frames));
        }
        return metadata -> Timeline.withoutLoops(metadata).loops(loops).build();
    }

    private Loop within(OptionalLong frames) {
        if (end.isEmpty()) {
            return Loop.of(
                    start,
                    frames.orElseThrow(
                            () -> new IllegalArgumentException("does not state its length; use --loop START:END")));
        }
        if (frames.isPresent() && end.getAsLong() > frames.getAsLong()) {
            throw new IllegalArgumentException(
                    "has " + frames.getAsLong() + " frames, so a loop cannot end at " + end.getAsLong());
        }
        return Loop.of(start, end.getAsLong());
    }

    static final class Parser implements ITypeConverter<LoopRequest> {
        @Override
        public LoopRequest convert(String text) {
            if (text.equalsIgnoreCase("all")) {
                return new LoopRequest(0, OptionalLong.empty());
            }
            if (!text.matches("\\d{1,18}:\\d{1,18}")) {
                throw new TypeConversionException("'" + text + "' is neither START:END in frames nor all");
            }
            long start = Long.parseLong(text.substring(0, text.indexOf(':')));
            long end = Long.parseLong(text.substring(text.indexOf(':') + 1));
            if (end <= start) {
                throw new TypeConversionException("the loop " + text + " does not end after its start");
            }
            return new LoopRequest(start, OptionalLong.of(end));
        }
    }
}
