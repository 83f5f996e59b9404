package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.internal.Inspector;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * Audio in a file that can be read again and again.
 *
 * @param name what reports and messages call it
 * @param credits its title, artist and album, as far as it has them
 * @param quality the quality at which this command encoded it, if it did
 */
record Track(
        String name,
        Path file,
        InputOptions options,
        StreamFormat format,
        long bytes,
        boolean isLapwing,
        List<String> credits,
        OptionalDouble quality) {

    static Track of(String name, Path file, InputOptions options, OptionalDouble quality) throws IOException {
        try (AudioInput input = AudioInput.open(file, options)) {
            List<String> credits = Stream.of("title", "artist", "album")
                    .flatMap(key -> input.metadata().tag(key).stream())
                    .map(Track::shortened)
                    .toList();
            boolean isLapwing = input.kind().equals("Lapwing");
            return new Track(name, file, options, input.format(), Files.size(file), isLapwing, credits, quality);
        }
    }

    /** A tag can be megabytes long. */
    private static String shortened(String tag) {
        int most = 200;
        return tag.codePointCount(0, tag.length()) <= most
                ? tag
                : tag.substring(0, tag.offsetByCodePoints(0, most)) + "...";
    }

    /** For the page, which gets passed on and should not tell where its maker keeps things. */
    String nameWithoutFolder() {
        return name.substring(name.lastIndexOf(file.getFileSystem().getSeparator()) + 1);
    }

    AudioInput open() {
        return Failure.about(name, () -> AudioInput.open(file, options));
    }

    /** The encoder's blocks over a span of the original, each as the page's Block; none for other codecs. */
    List<List<Object>> blocks(Span span, int delay) {
        List<List<Object>> blocks = new ArrayList<>();
        try {
            if (isLapwing) {
                Inspector.visitBlocks(
                        file,
                        span.start() + delay,
                        span.end() + delay,
                        block -> blocks.add(List.of(
                                block.firstFrame() - delay,
                                block.size(),
                                Math.round(100 * block.predicted()),
                                Math.round(100 * block.copied()),
                                block.lags())));
            }
        } catch (IOException e) {
            throw Failure.of(name, e);
        }
        return blocks;
    }
}
