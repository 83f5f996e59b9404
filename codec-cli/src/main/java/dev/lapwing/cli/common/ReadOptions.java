package dev.lapwing.cli.common;

import dev.lapwing.batch.encode.Recipe;
import dev.lapwing.batch.plan.AudioKind;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.RawEncoding;
import dev.lapwing.io.UnsupportedAudioException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How to read audio of any kind, as a picocli mixin. */
public final class ReadOptions {
    private static final Set<Integer> USUAL_RATES =
            Set.of(16_000, 22_050, 32_000, 44_100, 48_000, 88_200, 96_000, 192_000);

    @Option(
            names = "--raw",
            paramLabel = "ENCODING",
            description = "Read PCM without a header: u8, s8, s16le, s24le, s32le, f32le, f64le (be for big-endian),"
                    + " alaw or mulaw.")
    private @Nullable RawEncoding raw;

    @Option(names = "--raw-rate", paramLabel = "HZ", description = "The sample rate of raw PCM.")
    private @Nullable Integer rawRate;

    @Option(names = "--raw-channels", paramLabel = "N", description = "The channel count of raw PCM.")
    private @Nullable Integer rawChannels;

    @Option(
            names = "--tag-charset",
            paramLabel = "NAME",
            converter = CharsetName.class,
            description = "How to read tags that are not UTF-8 (default: windows-1252).")
    private @Nullable Charset tagCharset;

    /** Opens a file, or {@code -}. Warnings go to the terminal, and a refusal is a {@link Failure}. */
    public AudioInput open(Path file, Terminal terminal) {
        return open(Input.of(file), terminal);
    }

    /** Opens the input. Warnings go to the terminal, and a refusal is a {@link Failure}. */
    public AudioInput open(Input input, Terminal terminal) {
        return open(input, Recipe.DEFAULT, warning -> terminal.warn(input.name(), warning), terminal);
    }

    /** Opens the input as a recipe needs it. */
    public AudioInput open(Input input, Recipe recipe, Consumer<String> warnings, Terminal terminal) {
        try {
            InputOptions options = recipe.reading(options()).withWarnings(warnings);
            if (isRaw()) {
                warnOfSlips(input, warnings);
            }
            return input.isFile()
                    ? AudioInput.open(input.path(), options)
                    : AudioInput.open(input.stream(terminal), options);
        } catch (UnsupportedAudioException e) {
            throw new Failure(input.name() + " " + e.getMessage());
        } catch (IOException | RuntimeException e) {
            throw Failure.of(input.name(), e);
        }
    }

    /** Returns the options; throws {@link IllegalArgumentException} if they do not go together. */
    public InputOptions options() {
        InputOptions options = InputOptions.DEFAULT;
        if (tagCharset != null) {
            options = options.withTagCharset(tagCharset);
        }
        if (raw != null && rawRate != null && rawChannels != null) {
            return options.withRaw(rawRate, rawChannels, raw);
        }
        if (raw != null || rawRate != null || rawChannels != null) {
            throw new IllegalArgumentException("raw PCM needs all of --raw, --raw-rate and --raw-channels");
        }
        return options;
    }

    /** Whether the input is PCM without a header. */
    public boolean isRaw() {
        return raw != null;
    }

    private void warnOfSlips(Input input, Consumer<String> warnings) {
        if (input.isFile() && AudioKind.hasMasterHeader(input.path())) {
            warnings.accept("has a header, which --raw takes for samples");
        }
        if (rawRate != null && USUAL_RATES.contains(10 * rawRate)) {
            warnings.accept("is read at " + rawRate + " Hz; did you mean --raw-rate " + 10 * rawRate + "?");
        }
    }

    static final class CharsetName implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            try {
                return Charset.forName(name);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("'" + name + "' is not a character set, such as Shift_JIS or KOI8-R");
            }
        }
    }
}
