package dev.lapwing.cli;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.FontKind;
import dev.lapwing.cli.batch.Batch;
import dev.lapwing.cli.batch.BatchOptions;
import dev.lapwing.cli.batch.Conversion;
import dev.lapwing.cli.batch.Tally;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.font.FontCommands;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Progress;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "decode",
        header = "Turn .lpw into WAV, or .lpsf into SF2.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lapwing decode song.lpw                      writes song.wav",
            "  lapwing decode song.lpw --start 1:23.5 --duration 10 -o part.wav",
            "  lapwing decode film.lpw --downmix stereo --bits 16",
            "  lapwing decode organ-lpw.zip -o organ/       other files are copied",
            "  lapwing decode song.lpw -o - | sox - -n stats"
        })
final class DecodeCommand implements Callable<Integer>, Conversion {
    private static final int BUFFER_FRAMES = 8192;

    @Option(
            names = "--bits",
            paramLabel = "16|24|32|float",
            converter = Bits.class,
            description = "The sample type to write (default: the source's, and at least 16).")
    private @Nullable SampleType bits;

    @Mixin
    private BatchOptions batch;

    @Mixin
    private ExcerptOptions part;

    @Spec
    private CommandSpec spec;

    private final Terminal terminal;

    DecodeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        part.check(spec.commandLine(), terminal);
        return Batch.run(this, batch, terminal);
    }

    @Override
    public String extension() {
        return "wav";
    }

    @Override
    public String verb() {
        return "decoded";
    }

    @Override
    public FontKind fontSource() {
        return FontKind.ENCODED;
    }

    @Override
    public boolean wants(Path file, String name) {
        return FileNames.extension(name).equals("lpw") || FontKind.ENCODED.isNamed(name);
    }

    @Override
    public Written convert(Input input, Output output, @Nullable Executor executor, IntFunction<Progress> progress)
            throws IOException {
        if (isFont(input, output.target())) {
            if (batch.changesOutput()) {
                terminal.warn(input.name(), "is a font, so it is decoded whole and as it is, whatever the options");
            }
            return new FontCommands(terminal).decode(input, output, progress);
        }
        if (part.isEndless() && output.file().isPresent() && !output.isDevice()) {
            throw new IOException("--loops forever would fill the disk; add --duration, or write to a pipe");
        }
        try (Scratch scratch = Scratch.temporary();
                Excerpt excerpt = Excerpt.open(
                        part.needsFile() ? input.spooled(terminal, scratch) : input,
                        part,
                        part.decoderOptions().withExecutor(executor),
                        terminal)) {
            if (!write(excerpt, output, progress.apply(excerpt.format().sampleRate()))) {
                terminal.warn(
                        input.name(),
                        "the tags or loops after its audio came too late for a pipe; write to a file to keep them");
            }
            StreamFormat format = excerpt.format();
            long frames = excerpt.delivered();
            return () -> Tally.of(format, frames, output.size(), 0);
        }
    }

    /** Returns whether all the metadata could be written too. */
    private boolean write(Excerpt excerpt, Output output, Progress progress) throws IOException {
        StreamFormat format = excerpt.format();
        if (bits != null) {
            format = new StreamFormat(format.sampleRate(), format.channels(), format.channelMask(), bits);
        }
        WavWriter wav = output.wav(format, excerpt.length(), excerpt.metadata());
        float[] samples = new float[BUFFER_FRAMES * format.channels()];
        for (int frames = excerpt.read(samples); frames >= 0; frames = excerpt.read(samples)) {
            wav.write(samples, 0, frames);
            progress.proceed(excerpt.delivered(), excerpt.length().orElse(-1));
        }
        return wav.finish(excerpt.metadata());
    }

    static final class Bits implements ITypeConverter<SampleType> {
        @Override
        public SampleType convert(String text) {
            return switch (text) {
                case "16" -> SampleType.INT16;
                case "24" -> SampleType.INT24;
                case "32" -> SampleType.INT32;
                case "float" -> SampleType.FLOAT32;
                default -> throw new TypeConversionException("'" + text + "' is not 16, 24, 32 or float");
            };
        }
    }
}
