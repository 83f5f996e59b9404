package dev.lapwing.cli.compare;

import dev.lapwing.EncoderOptions;
import dev.lapwing.batch.encode.Recipe;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.FormatOptions;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.ReadOptions;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Seconds;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.common.Text;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.UnsupportedAudioException;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code lapwing compare}. */
@Command(
        name = "compare",
        header = "Measure coded audio against its original, and make a blind listening test.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  lapwing compare song.wav song.lpw",
            "  lapwing compare song.wav --quality 2,4,6,8 --html report.html",
            "  lapwing compare song.wav song.lpw --min-snr 15 --json",
            "  lapwing compare song.wav song.mp3"
        })
public final class CompareCommand implements Runnable {
    /** More would leave the page no room for audio. */
    private static final int MOST_QUALITIES = 16;

    /** The heap that encoding and measuring one version needs, with room to spare. */
    private static final long BYTES_PER_CHANNEL = 20_000_000;

    private final Terminal terminal;

    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(index = "0", paramLabel = "ORIGINAL", description = "Any audio that Lapwing reads, or - for a pipe.")
    private Path original = Path.of("");

    @Parameters(index = "1", arity = "0..1", paramLabel = "CODED", description = "The same, after coding.")
    private @Nullable Path coded;

    @Option(
            names = "--quality",
            paramLabel = "0..10",
            split = ",",
            description = "Instead of CODED: encode ORIGINAL at each of these qualities.")
    private List<Double> qualities = new ArrayList<>();

    @Option(names = "--effort", paramLabel = "0..9", description = "The encoder's effort for --quality.")
    private @Nullable Integer effort;

    @Option(names = "--json", description = "Print JSON instead of a table.")
    private boolean json;

    @Option(names = "--html", paramLabel = "OUT.html", description = "Write a page with charts and a blind ABX test.")
    private @Nullable Path html;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            converter = Seconds.class,
            description = "Where the page's 30 seconds begin, such as 1:23.5 (default: the worst part).")
    private @Nullable Double start;

    @Option(
            names = {"-f", "--force"},
            description = "Replace the page if it exists.")
    private boolean force;

    @Mixin
    private FormatOptions format = new FormatOptions();

    @Mixin
    private Gates gates = new Gates();

    @Mixin
    private ReadOptions reading = new ReadOptions();

    /** Makes the command. */
    public CompareCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        checkUsage();
        List<EncoderOptions> encodings = encodings();
        try (Scratch scratch = Scratch.temporary()) {
            List<Comparison> versions =
                    html == null ? compare(encodings, scratch) : compareOnPage(encodings, html, scratch);
            if (html == null || !Input.isDash(html)) {
                print(versions);
            }
            gates.check(versions);
        }
    }

    private void checkUsage() {
        require(coded != null || !qualities.isEmpty(), "name the CODED file, or give --quality");
        require(coded == null || qualities.isEmpty(), "CODED and --quality do not go together");
        require(qualities.size() <= MOST_QUALITIES, "--quality takes at most " + MOST_QUALITIES + " values");
        require(effort == null || coded == null, "--effort needs --quality");
        require(format.given().isEmpty() || coded == null, "--repeats, --history and --format-version need --quality");
        require(start == null || html != null, "--start needs --html");
        require(coded == null || !Input.isDash(original) || !Input.isDash(coded), "only one input can be -");
        require(html == null || !Input.isDash(html) || !json, "--json and --html - both need standard output");
    }

    private void require(boolean condition, String complaint) {
        if (!condition) {
            throw misuse(complaint);
        }
    }

    private ParameterException misuse(String complaint) {
        return new ParameterException(Objects.requireNonNull(spec).commandLine(), complaint);
    }

    private List<EncoderOptions> encodings() {
        try {
            Recipe recipe = Recipe.DEFAULT.with(format.given());
            recipe.slips().forEach(slip -> terminal.warn("--" + slip));
            EncoderOptions base =
                    effort == null ? recipe.encoder() : recipe.encoder().withEffort(effort);
            return qualities.stream().distinct().map(base::withQuality).toList();
        } catch (IllegalArgumentException e) {
            throw misuse(Failure.reason(e));
        }
    }

    private List<Comparison> compare(List<EncoderOptions> encodings, Scratch scratch) {
        TrackOpener tracks = new TrackOpener(reading, terminal, scratch);
        Track source = tracks.named(original);
        if (coded != null) {
            return List.of(Comparison.of(AlignedPair.lineUp(source, tracks.named(coded)), scratch));
        }
        int atOnce = Math.min(encodings.size(), Runtime.getRuntime().availableProcessors());
        boolean roomForAll = Runtime.getRuntime().maxMemory()
                >= atOnce * BYTES_PER_CHANNEL * source.format().channels();
        // With repeats, each encoder holds minutes of audio.
        return (roomForAll && !encodings.get(0).repeats() ? encodings.parallelStream() : encodings.stream())
                .map(options -> Comparison.of(new AlignedPair(source, tracks.encoded(source, options), 0), scratch))
                .toList();
    }

    /** The output is opened first, so that a page that cannot be written costs no waiting. */
    private List<Comparison> compareOnPage(List<EncoderOptions> encodings, Path target, Scratch scratch) {
        try (Output output = Output.open(target, "html", force, terminal, original, coded == null ? original : coded)) {
            List<Comparison> versions = compare(encodings, scratch);
            Page.of(versions, start, Page.DATA_BYTES, scratch).writeTo(output.stream());
            terminal.note("wrote " + Output.name(target) + ", " + Sizes.format(output.commit()));
            return versions;
        } catch (IOException e) {
            throw Failure.of(target, e);
        }
    }

    private void print(List<Comparison> versions) {
        if (json) {
            terminal.println(coded == null ? Figures.json(versions) : Figures.json(versions.get(0)));
        } else {
            Figures.lines(versions).forEach(terminal::println);
        }
    }

    /** The options that make a build fail when quality drops, as a picocli mixin. */
    static final class Gates {
        @Option(
                names = "--min-snr",
                paramLabel = "DB",
                converter = Finite.class,
                description = "Fail if the SNR is below this.")
        private double minSnr = Double.NEGATIVE_INFINITY;

        @Option(
                names = "--max-nmr",
                paramLabel = "DB",
                converter = Finite.class,
                description = "Fail if the mean noise-to-mask ratio is above this.")
        private double maxNmr = Double.POSITIVE_INFINITY;

        /** Throws one failure that names every miss. The figures are taken as they are printed. */
        void check(List<Comparison> versions) {
            List<String> misses = new ArrayList<>();
            for (Comparison version : versions) {
                double snr = Decibels.rounded(version.error().snrDb());
                double nmr = Decibels.rounded(version.mask().meanDb());
                if (snr < minSnr) {
                    misses.add(
                            Text.format("%s: the SNR of %.2f dB is below --min-snr %s", version.name(), snr, minSnr));
                }
                // Audio far above full scale can overflow the model; no figure is no pass.
                if (Double.isFinite(maxNmr) && (nmr > maxNmr || Double.isNaN(nmr))) {
                    misses.add(Text.format(
                            "%s: the noise-to-mask ratio of %.2f dB is above --max-nmr %s",
                            version.name(), nmr, maxNmr));
                }
            }
            if (!misses.isEmpty()) {
                throw new Failure(String.join("; ", misses));
            }
        }

        /** Refuses NaN and the infinities, with which a gate could never close. */
        static final class Finite implements ITypeConverter<Double> {
            @Override
            public Double convert(String text) {
                if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)")) {
                    throw new TypeConversionException("'" + text + "' is not a number of decibels");
                }
                return Double.valueOf(text);
            }
        }
    }

    /** Makes tracks of what the command line names. */
    private static final class TrackOpener {
        private final ReadOptions reading;
        private final Terminal terminal;
        private final Scratch scratch;

        TrackOpener(ReadOptions reading, Terminal terminal, Scratch scratch) {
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
                    InputOptions ownReaders =
                            InputOptions.DEFAULT.withFfmpeg(false).withWarnings(warnings);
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
}
