package dev.lapwing.cli;

import dev.lapwing.batch.encode.FileWarnings;
import dev.lapwing.batch.encode.Omissions;
import dev.lapwing.batch.encode.Recipe;
import dev.lapwing.batch.encode.SourceEncoder;
import dev.lapwing.batch.plan.AudioKind;
import dev.lapwing.batch.plan.FontKind;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.batch.Batch;
import dev.lapwing.cli.batch.BatchOptions;
import dev.lapwing.cli.batch.Conversion;
import dev.lapwing.cli.batch.Tally;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.FormatOptions;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.MarkOptions;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.ReadOptions;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.font.FontCommands;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "encode",
        header = "Compress audio to .lpw, or a SoundFont to .lpsf.",
        description = "Reads WAV, AIFF, AU, FLAC, Ogg Vorbis and raw PCM, and other audio if ffmpeg is on the PATH.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lapwing encode song.wav                      writes song.lpw",
            "  lapwing encode song.flac --bitrate 64 -o small.lpw",
            "  lapwing encode theme.wav --loop all          loops without a click",
            "  lapwing encode level1.xm --repeats           codes a repeated bar once",
            "  lapwing encode boss.ogg --rate 48000 --tempo 140 --cue 0:32=phase2",
            "  lapwing encode music/ -o out/                mirrors the tree",
            "  lapwing encode sfx/ -o out/ --transcode --downmix mono",
            "  lapwing encode font.sf2                      writes font.lpsf",
            "  lapwing encode organ.7z -o organ-lpw.zip     other files are copied",
            "  sox take.wav -t wav - trim 5 | lapwing encode - -o take.lpw"
        })
final class EncodeCommand implements Callable<Integer>, Conversion {

    private static final String RAW_NAME = "(?is).*\\.(raw|pcm)";

    @Option(
            names = "--quality",
            paramLabel = "0..10",
            description = "For stereo music 0 is about 24 kb/s, 4 about 64, 6 (the default) about 110 and 10 about 320."
                    + " Fractions are allowed. Without it, a lossy file gets at most 3/4 of its size.")
    private @Nullable String quality;

    @Option(names = "--bitrate", paramLabel = "KBPS", description = "An average bit rate, instead of a quality.")
    private @Nullable String bitRate;

    @Option(
            names = "--effort",
            paramLabel = "0..9",
            description = "More takes longer and gives more quality for the size (default: 5).")
    private @Nullable String effort;

    @Option(
            names = "--bandwidth",
            paramLabel = "HZ|full",
            description = "The highest frequency to keep (default: the encoder's choice, at most 20 kHz).")
    private @Nullable String bandwidth;

    @Option(
            names = "--loop",
            paramLabel = "LOOP",
            description = "In place of the input's loops: START:END in frames (END exclusive), START..END or START.."
                    + " in times such as 4.5..1:30, all, or none. May be repeated.")
    private @Nullable List<String> loops;

    @Option(
            names = "--downmix",
            paramLabel = "stereo|mono",
            completionCandidates = Downmixes.class,
            description = "Mix down by the channel mask.")
    private @Nullable String downmix;

    @Option(names = "--rate", paramLabel = "HZ", description = "Resample. Loops and cues move with the audio.")
    private @Nullable String rate;

    @Option(
            names = "--loudness",
            paramLabel = "LUFS",
            description = "Bring each file to a loudness, such as -18, as far as its peak allows.")
    private @Nullable String loudness;

    @Option(
            names = "--metadata",
            paramLabel = "all|public|none",
            description = "What to keep: everything; all but places, paths and studio notes (public, the default); or"
                    + " only what playing needs.")
    private @Nullable String metadata;

    @Option(names = "--transcode", description = "In a folder or a pack, also encode lossy files such as Ogg and MP3.")
    private boolean transcode;

    @Option(names = "--fonts", description = "In a folder or a pack, also encode SF2 and SF3 SoundFonts, to .lpsf.")
    private boolean fonts;

    @Option(names = "--strict", description = "Make every warning a failure.")
    private boolean strict;

    @Mixin
    private MarkOptions marks;

    @Mixin
    private FormatOptions format;

    @Mixin
    private BatchOptions batch;

    @Mixin
    private ReadOptions reading;

    @Spec
    private CommandSpec spec;

    private final Terminal terminal;
    private Recipe recipe = Recipe.DEFAULT;
    private final Omissions omissions = new Omissions();
    private int lossyFilesLeft;
    private int fontsLeft;

    EncodeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try {
            recipe = Recipe.DEFAULT.with(options());
            reading.options();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        recipe.slips().forEach(slip -> terminal.warn("--" + slip));
        batch.inputs().forEach(this::pointToMaster);
        int status = Batch.run(this, batch, terminal);
        if (strict && status == 0 && terminal.hasWarned()) {
            throw new Failure("there were warnings, and --strict was given");
        }
        return status;
    }

    @Override
    public String extension() {
        return "lpw";
    }

    @Override
    public String verb() {
        return "encoded";
    }

    @Override
    public FontKind fontSource() {
        return FontKind.SOURCE;
    }

    @Override
    public boolean wants(Path file, String name) {
        if (FontKind.SOURCE.holds(file, name)) {
            fontsLeft += fonts ? 0 : 1;
            return fonts;
        }
        if (reading.isRaw()) {
            return name.matches(RAW_NAME);
        }
        AudioKind kind = AudioKind.of(file, name);
        if (kind == AudioKind.LOSSY && !transcode) {
            lossyFilesLeft++;
            return false;
        }
        if (kind == AudioKind.DOUBTFUL && transcode) {
            terminal.warn(name, "is not encoded, because " + AudioKind.DOUBT);
        }
        return kind.isSource();
    }

    @Override
    public String advice(long sourceBytes, long outputBytes) {
        return Sizes.growth(sourceBytes, outputBytes)
                + (lossyFilesLeft == 0
                        ? ""
                        : "; --transcode would also encode " + Words.count(lossyFilesLeft, "lossy file"))
                + (fontsLeft == 0 ? "" : "; --fonts would also encode " + Words.count(fontsLeft, "font"));
    }

    @Override
    public void finish() {
        omissions.line("--metadata all").ifPresent(line -> terminal.warn(line));
    }

    @Override
    public Written convert(Input input, Output output, @Nullable Executor executor, IntFunction<Progress> progress)
            throws IOException {
        FileWarnings warnings = new FileWarnings(strict, warning -> terminal.warn(input.name(), warning));
        if (isFont(input, output.target())) {
            return new FontCommands(terminal).encode(input, output, recipe, warnings, executor, progress);
        }
        if (input.isFile() && FontKind.ENCODED.holds(input.path(), "")) {
            throw new IOException("is a font that is encoded already");
        }
        // A loop is checked against the length and treated at its end, and a pipe's header is no guide to either.
        try (Scratch scratch = Scratch.temporary()) {
            Input source = recipe.needsFile() ? input.spooled(terminal, scratch) : input;
            try (AudioInput audio = reading.open(source, recipe, warnings, terminal)) {
                SourceEncoder encoder = new SourceEncoder(
                        recipe,
                        audio,
                        source.isFile() ? source.path() : null,
                        executor,
                        progress.apply(recipe.formatOf(audio).sampleRate()),
                        warnings);
                if (output.file().isEmpty() || output.isDevice()) {
                    SourceEncoder.Result result = encoder.writeTo(output.stream(), output::streamed);
                    return () -> tally(input, audio, result);
                }
                encoder.writeTo(output.file().get());
                return () -> tally(input, audio, encoder.review(output.target()));
            }
        }
    }

    private Tally tally(Input input, AudioInput audio, SourceEncoder.Result result) {
        omissions.add(input.name(), audio, recipe);
        return Tally.of(recipe.formatOf(audio), result.frames(), result.bytes(), result.bitRate());
    }

    /** A file that is named is taken as it is, but its owner may have overlooked a better source. */
    private void pointToMaster(Path file) {
        Input input = Input.of(file);
        if (input.isFile()) {
            AudioKind.masterBeside(file)
                    .filter(master -> !batch.inputs().contains(master))
                    .filter(master -> AudioKind.of(file, input.name()) == AudioKind.LOSSY)
                    .ifPresent(master -> terminal.warn(input.name(), "is lossy, and " + master + " may be its master"));
        }
    }

    /** The options as they were typed. The recipe parses them, as it does for the build plugins. */
    private Map<String, String> options() {
        if (quality != null && bitRate != null) {
            throw new IllegalArgumentException("give --quality or --bitrate, not both");
        }
        Map<String, String> options = new HashMap<>(format.given());
        options.putAll(marks.given());
        options.put("quality", quality);
        options.put("bitrate", bitRate);
        options.put("effort", effort);
        options.put("bandwidth", bandwidth);
        options.put("downmix", downmix);
        options.put("rate", rate);
        options.put("loudness", loudness);
        options.put("metadata", metadata);
        options.put("loop", loops == null ? null : String.join(",", loops));
        options.values().removeIf(Objects::isNull);
        return options;
    }

    static final class Downmixes implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of("stereo", "mono").iterator();
        }
    }
}
