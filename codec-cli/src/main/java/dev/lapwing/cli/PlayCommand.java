package dev.lapwing.cli;

import dev.lapwing.DecoderOptions;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.common.Text;
import dev.lapwing.model.Downmix;
import dev.lapwing.resample.Resampler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import javax.sound.sampled.SourceDataLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "play",
        header = "Play .lpw on the sound device.",
        description = "The audio is mixed down or resampled if the device cannot take it as it is.",
        footerHeading = "%nExamples:%n",
        footer = {"  lapwing play song.lpw --start 1:30", "  lapwing play theme.lpw --loops forever"})
final class PlayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Played in turn; - is standard input.")
    private List<Path> files;

    @Mixin
    private ExcerptOptions part;

    @Option(names = "--quiet", description = "Do not show the position.")
    private boolean quiet;

    @Spec
    private CommandSpec spec;

    private final Terminal terminal;

    PlayCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        part.check(spec.commandLine(), terminal);
        int status = 0;
        for (Path file : files) {
            Input input = Input.of(file);
            try (Scratch scratch = Scratch.temporary()) {
                play(part.needsFile() ? input.spooled(terminal, scratch) : input);
            } catch (IOException | RuntimeException e) {
                terminal.report(Failure.of(input.name(), e));
                status = 1;
            } finally {
                terminal.status("");
            }
        }
        return status;
    }

    private void play(Input input) throws IOException {
        DecoderOptions options = part.decoderOptions();
        // A pipe cannot be opened twice, so it gets what every device takes.
        List<Downmix> attempts = input.isFile()
                ? List.of(options.downmix(), Downmix.STEREO, Downmix.MONO)
                : List.of(options.downmix() == Downmix.NONE ? Downmix.STEREO : options.downmix());
        for (Downmix downmix : attempts) {
            try (Excerpt excerpt = Excerpt.open(input, part, options.withDownmix(downmix), terminal)) {
                Optional<SourceDataLine> line = Speakers.open(excerpt.format());
                if (line.isPresent()) {
                    play(excerpt, line.get());
                    return;
                }
            }
        }
        throw new IOException(
                "cannot be played, because there is no sound device or it is busy; lapwing decode writes a WAV file");
    }

    private void play(Excerpt excerpt, SourceDataLine line) throws IOException {
        Resampler.Input audio = excerpt.playedAt(Math.round(line.getFormat().getSampleRate()));
        Speakers.play(
                (samples, offset, frames) -> {
                    showPosition(excerpt);
                    return audio.read(samples, offset, frames);
                },
                line);
    }

    private void showPosition(Excerpt excerpt) {
        if (!quiet && terminal.showsStatus()) {
            int rate = excerpt.format().sampleRate();
            long length = excerpt.length().orElse(-1);
            terminal.status(
                    Text.clock(excerpt.delivered() / rate) + (length < 0 ? "" : " of " + Text.clock(length / rate)));
        }
    }
}
