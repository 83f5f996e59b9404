package dev.lapwing.cli.batch;

import dev.lapwing.batch.text.Sizes;
import dev.lapwing.cli.common.OutputOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** What {@code encode} and {@code decode} have in common, as a picocli mixin. */
public final class BatchOptions {
    private static final int MOST_THREADS = 1024;
    private static final Set<String> NEUTRAL =
            Set.of("--output", "--force", "--threads", "--max-unpacked", "--quiet", "--transcode", "--fonts");

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Parameters(
            paramLabel = "IN",
            arity = "1..*",
            description = "Files, folders, or zip, 7z and tar packs; - is standard input.")
    List<Path> inputs = List.of();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Threads.class,
            description = "How many threads to use (default: all cores). The output is the same.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--max-unpacked",
            paramLabel = "SIZE",
            converter = Size.class,
            description = "The most that a pack may expand to, such as 50G (default: 256M plus 100 times its size).")
    @Nullable
    Long maxUnpacked;

    @Option(names = "--quiet", description = "Print only warnings and errors.")
    boolean quiet;

    /** Whether the output is named like a pack, of which only a zip can be written. */
    boolean writesZip() {
        return !output.namesFolder()
                && output.path()
                        .filter(path -> path.toString().matches("(?is).*\\.(zip|7z|tar|t?gz|t?xz)"))
                        .isPresent();
    }

    /** The files, folders and packs that the command line names. */
    public List<Path> inputs() {
        return inputs;
    }

    /** Whether any option was given that may change an output's bytes. */
    public boolean changesOutput() {
        return !settings().isEmpty();
    }

    /** Returns the options that were given and may change an output's bytes, which any new one is taken to do. */
    String settings() {
        return command.commandLine().getParseResult().matchedOptions().stream()
                .filter(option -> !NEUTRAL.contains(option.longestName()))
                .map(option -> option.longestName() + option.stringValues())
                .sorted()
                .collect(Collectors.joining(" "));
    }

    static final class Threads implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            int count = text.matches("\\d{1,4}") ? Integer.parseInt(text) : 0;
            if (count < 1 || count > MOST_THREADS) {
                throw new TypeConversionException("'" + text + "' is not a number from 1 to " + MOST_THREADS);
            }
            return count;
        }
    }

    static final class Size implements ITypeConverter<Long> {

        @Override
        public Long convert(String text) {
            try {
                return Sizes.parse(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
