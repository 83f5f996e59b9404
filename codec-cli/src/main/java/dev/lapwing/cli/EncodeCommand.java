package dev.lapwing.cli;

import dev.lapwing.EncoderOptions;
import dev.lapwing.cli.batch.Batch;
import dev.lapwing.cli.batch.BatchOptions;
import dev.lapwing.cli.batch.Conversion;
import dev.lapwing.cli.batch.Tally;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.ReadOptions;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Progress;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "encode",
        header = "Compress WAV, AIFF, AU, FLAC or raw PCM to .lpw.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lapwing encode song.wav                      writes song.lpw",
            "  lapwing encode song.flac --bitrate 64 -o small.lpw",
            "  lapwing encode theme.wav --loop all          loops without a click",
            "  lapwing encode music/ -o out/                mirrors the tree",
            "  lapwing encode organ.7z -o organ-lpw.zip     other files are copied",
            "  ffmpeg -i film.mkv -f wav - | lapwing encode - -o film.lpw"
        })
final class EncodeCommand implements Callable<Integer>, Conversion {
    private static final String AUDIO_NAME = "(?is).*\\.(wave?|bwf|rf64|w64|aif[fc]?|au|flac)";
    private static final String RAW_NAME = "(?is).*\\.(raw|pcm)";

    @Option(
            names = "--quality",
            paramLabel = "0..10",
            description = "For stereo music 0 is about 24 kb/s, 4 about 64, 6 (the default) about 110 and 10 about 320."
                    + " Fractions are allowed.")
    private @Nullable Double quality;

    @Option(names = "--bitrate", paramLabel = "KBPS", description = "An average bit rate, instead of a quality.")
    private @Nullable Double bitRate;

    @Option(
            names = "--effort",
            paramLabel = "0..9",
            description = "More takes longer and makes the file smaller (default: 5).")
    private int effort = EncoderOptions.DEFAULT.effort();

    @Option(
            names = "--bandwidth",
            paramLabel = "HZ|full",
            description = "The highest frequency to keep (default: the encoder's choice, at most 20 kHz).")
    private @Nullable String bandwidth;

    @Option(
            names = "--loop",
            paramLabel = "START:END|all",
            converter = LoopRequest.Parser.class,
            description = "A loop in frames, END exclusive, in place of the input's own. May be repeated.")
    private @Nullable List<LoopRequest> loops;

    @Mixin
    private BatchOptions batch;

    @Mixin
    private ReadOptions reading;

    @Spec
    private CommandSpec spec;

    private final Terminal terminal;

    EncodeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try {
            options();
            reading.options();
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
        return Batch.run(this, batch, terminal);
    }

    @Override
    public String extension() {
        return "lpw";
    }

    @Override
    public String verb() {
        return "encoded";
    }

    /** A file that is named like audio is encoded or reported. What is lossy already, such as MP3, is left alone. */
    @Override
    public boolean wants(Input file) {
        if (reading.isRaw()) {
            return file.name().matches(RAW_NAME);
        }
        if (file.name().matches(AUDIO_NAME)) {
            return true;
        }
        try {
            return AudioInput.isAudio(file.path()) && isLossless(file);
        } catch (IOException notAudioOfOurs) {
            return false;
        }
    }

    private static boolean isLossless(Input file) throws IOException {
        try (AudioInput audio = AudioInput.open(file.path())) {
            return !audio.kind().equals("Lapwing");
        }
    }

    @Override
    public Tally convert(Input input, Output output, @Nullable Executor executor, IntFunction<Progress> progress)
            throws IOException {
        // A loop is checked against the length and treated at its end, and a pipe's header is no guide to either.
        try (Scratch scratch = Scratch.temporary();
                AudioInput audio = reading.open(loops == null ? input : input.spooled(terminal, scratch), terminal)) {
            EncoderOptions options = options()
                    .withExecutor(executor)
                    .withProgress(progress.apply(audio.format().sampleRate()));
            UnaryOperator<Metadata> edit = LoopRequest.replacing(loops, audio.frames());
            long frames = output.file().isPresent() && !output.isDevice()
                    ? AudioFiles.encode(audio, output.file().get(), options, edit)
                    : AudioFiles.encode(audio, output.stream(), options, edit);
            return Tally.of(audio.format(), frames, output.commit(), true);
        }
    }

    private EncoderOptions options() {
        EncoderOptions options = EncoderOptions.DEFAULT.withEffort(effort).withBandwidth(bandwidthHertz());
        if (quality != null && bitRate != null) {
            throw new IllegalArgumentException("give --quality or --bitrate, not both");
        }
        if (bitRate != null) {
            return options.withBitRate((int) Math.rint(bitRate * 1000));
        }
        return quality == null ? options : options.withQuality(quality);
    }

    private int bandwidthHertz() {
        if (bandwidth == null) {
            return EncoderOptions.AUTOMATIC_BANDWIDTH;
        }
        if (bandwidth.equalsIgnoreCase("full")) {
            return EncoderOptions.FULL_BANDWIDTH;
        }
        if (!bandwidth.matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException("--bandwidth takes a number of hertz or full, not '" + bandwidth + "'");
        }
        return Integer.parseInt(bandwidth);
    }
}
