package dev.lapwing.cli.sampler;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.Terminal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reports where a sample's release fits its sustain. */
@Command(
        name = "align",
        header = "Show where a sample's release fits its sustain, and how well.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lapwing align pipe.wav",
            "  lapwing align pipe.lpw --plot pipe.svg",
            "  lapwing align flute.wav --release 96000 --json"
        })
public final class AlignCommand implements Runnable {
    private final Terminal terminal;

    @Mixin
    private NoteOptions source = new NoteOptions();

    @Option(names = "--json", description = "Print JSON, with every aligned point.")
    private boolean json;

    @Option(
            names = "--plot",
            paramLabel = "OUT.svg",
            description = "Draw the correlation, and a fade with and without alignment.")
    private @Nullable Path plot;

    @Option(
            names = {"-f", "--force"},
            description = "Replace a plot that exists.")
    private boolean force;

    /** Makes the command. */
    public AlignCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        boolean plotIsOutput = plot != null && Input.isDash(plot);
        if (plotIsOutput && json) {
            throw new Failure("--json and --plot - cannot share standard output");
        }
        AlignmentReport report = new AlignmentReport(source.read(terminal));
        if (plot != null) {
            draw(report, plot);
        }
        if (json) {
            terminal.println(report.json());
        } else {
            report.lines().forEach(plotIsOutput ? terminal::note : terminal::println);
        }
    }

    private void draw(AlignmentReport report, Path target) {
        try (Output out = Output.open(target, "svg", force, terminal, source.file())) {
            out.stream().write(new AlignmentPlot(report).svg().getBytes(StandardCharsets.UTF_8));
            out.commit();
        } catch (IOException e) {
            throw Failure.of(Output.name(target), e);
        }
    }
}
