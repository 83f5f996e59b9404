package dev.lapwing.cli.compare;

import dev.lapwing.EncoderOptions;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.ReadOptions;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.UnsupportedAudioException;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Makes tracks of what the command line names. */
final class Tracks {
    private final ReadOptions reading;
    private final Terminal terminal;
    private final Scratch scratch;

    Tracks(ReadOptions reading, Terminal terminal, Scratch scratch) {
        this.reading = reading;
        this.terminal = terminal;
        this.scratch = scratch;
    }

    /** A pipe is copied to a temporary file, because a comparison takes several passes. */
    Track named(Path path) {
        Input input = Input.of(path);
        try {
            return identify(input.name(), input.spooled(terminal, scratch).path());
        } catch (UnsupportedAudioException e) {
            throw new Failure(input.name() + " " + e.getMessage());
        } catch (IOException | RuntimeException e) {
            throw Failure.of(input.name(), e);
        }
    }

    /** The flags for raw PCM describe whichever side has no header. */
    private Track identify(String name, Path file) throws IOException {
        Consumer<String> warnings = warnOnce(name);
        InputOptions given = reading.options().withWarnings(warnings);
        if (reading.isRaw()) {
            try {
                // ffmpeg would take some raw PCM for MP3.
                InputOptions ownReaders = InputOptions.DEFAULT.withFfmpeg(false).withWarnings(warnings);
                return Track.of(name, file, ownReaders, OptionalDouble.empty());
            } catch (UnsupportedAudioException e) {
                // Then this is the raw side.
            }
        }
        return Track.of(name, file, given, OptionalDouble.empty());
    }

    private Consumer<String> warnOnce(String name) {
        Set<String> given = ConcurrentHashMap.newKeySet();
        return warning -> {
            if (given.add(warning)) {
                terminal.warn(name, warning);
            }
        };
    }

    /** The file that {@code lapwing encode} would make, tags and loops included. */
    Track encoded(Track original, EncoderOptions options) {
        String name = "quality "
                + BigDecimal.valueOf(options.quality()).stripTrailingZeros().toPlainString();
        return Failure.about(original.name() + " at " + name, () -> {
            Path file = scratch.newPath();
            try (AudioInput in = original.open();
                    OutputStream out = Files.newOutputStream(file)) {
                AudioFiles.encode(in, out, options, UnaryOperator.identity());
            }
            return Track.of(name, file, InputOptions.DEFAULT, OptionalDouble.of(options.quality()));
        });
    }
}
