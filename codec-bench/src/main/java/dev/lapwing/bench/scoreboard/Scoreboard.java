package dev.lapwing.bench.scoreboard;

import dev.lapwing.EncoderOptions;
import dev.lapwing.bench.material.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Measures a folder of audio if it is given one, and reports all that the file of scores then holds. */
@Command(
        name = "codec-bench/run scoreboard",
        sortOptions = false,
        description = "Compares Lapwing's size with its peers' at equal score. Needs sox, and peaq or zimtohrli.")
public final class Scoreboard implements Callable<Integer> {
    @Parameters(
            index = "0",
            paramLabel = "SCORES.tsv",
            description = "Keeps the results. Audio that encodes to the same bytes as before is not scored again.")
    private @Nullable Path scores;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "FOLDER",
            description = "Audio to measure. A folder in it is one clip, for sounds too short to score alone.")
    private @Nullable Path folder;

    @Option(
            names = "--codec",
            paramLabel = "NAME[:SETTINGS]",
            description = "What to measure, such as vorbis:2,4; repeat it for more. The names are lapwing,"
                    + " lapwing-repeats, opus, vorbis and mp3."
                    + " Default: lapwing and the installed peers.")
    private List<Entry> entries = new ArrayList<>();

    @Option(names = "--effort", paramLabel = "0..9", description = "Lapwing's. Its new results replace the old.")
    private int effort = EncoderOptions.DEFAULT.effort();

    @Option(
            names = "--against",
            paramLabel = "NAME[:SETTINGS]",
            description = "Whose scores the others must equal. Default: opus:48,64,96,128.")
    private Entry rival = Entry.parse("opus:48,64,96,128");

    @Option(names = "--only", paramLabel = "PATTERN", description = "Report the clips whose names hold this regex.")
    private Pattern only = Pattern.compile("");

    @Option(names = "--bare", description = "Count only the audio packets of Opus and Vorbis, not whole files.")
    private boolean bare;

    @Option(names = "--plot", paramLabel = "FILE.png", description = "Draw score against bit rate.")
    private @Nullable Path plot;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    @SuppressWarnings("UnusedVariable") // Picocli reads it.
    private boolean help;

    private Scoreboard() {}

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Scoreboard())
                .registerConverter(Entry.class, Entry::parse)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    Throwable cause = failure instanceof UncheckedIOException wrapper ? wrapper.getCause() : failure;
                    command.getErr().println("scoreboard: " + cause);
                    return 1;
                });
    }

    @Override
    public Integer call() throws IOException {
        ResultFile results = new ResultFile(Objects.requireNonNull(scores));
        if (folder != null) {
            measure(Clip.allIn(folder), results);
        }
        List<Result> shown = results.all().stream()
                .filter(result -> only.matcher(result.clip()).find())
                .toList();
        Standings standings = new Standings(shown, bare);
        if (shown.isEmpty() || standings.metrics().isEmpty()) {
            throw new IOException(scores + " has no scores to report; name a folder to measure");
        }
        System.out.print(Tables.of(standings, rival));
        if (plot != null) {
            Plot.write(standings, plot);
        }
        return 0;
    }

    private void measure(List<Clip> clips, ResultFile results) throws IOException {
        List<Metric> metrics = Arrays.stream(Metric.values())
                .filter(metric -> isInstalled(metric.title(), List.of(metric.program())))
                .toList();
        if (metrics.isEmpty() || !Programs.isOnPath("sox")) {
            throw new IOException("measuring needs sox, and peaq or zimtohrli, on the PATH");
        }
        List<Entry> chosen = entries.isEmpty() ? usualEntries() : entries;
        clips.parallelStream().forEach(clip -> {
            try {
                Trial.run(clip, chosen, effort, metrics, results);
                System.err.println("measured " + clip.name());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        results.drop(result -> isSuperseded(result, chosen));
    }

    /** A codec's other settings may be of another build, and must not join the new ones in a curve. */
    static boolean isSuperseded(Result result, List<Entry> measured) {
        List<Entry> same = measured.stream()
                .filter(entry -> entry.codec() == result.codec())
                .toList();
        return !same.isEmpty()
                && same.stream().noneMatch(entry -> entry.settings().contains(result.setting()));
    }

    private static List<Entry> usualEntries() {
        return Stream.of(Codec.LAPWING, Codec.OPUS, Codec.VORBIS, Codec.MP3)
                .filter(codec -> isInstalled(codec.title(), codec.programs()))
                .map(codec -> Entry.parse(codec.toString()))
                .toList();
    }

    private static boolean isInstalled(String what, List<String> programs) {
        boolean installed = programs.stream().allMatch(Programs::isOnPath);
        if (!installed) {
            System.err.println("skipped " + what + ", which needs " + String.join(" and ", programs) + " on the PATH");
        }
        return installed;
    }
}
