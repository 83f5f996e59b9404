package dev.lapwing.cli.conformance;

import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.conformance.Bundle.Kind;
import dev.lapwing.cli.conformance.Bundle.Vector;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Runs a bundle of vectors against a decoder. */
@Command(
        name = "conformance",
        header = "Test a decoder against the format's frozen vectors.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lapwing conformance lapwing-vectors-1.2.0.zip",
            "  lapwing conformance lapwing-vectors-1.2.0.zip --decoder 'mine {in} {out}'"
        })
public final class ConformanceCommand implements Callable<Integer> {
    @Parameters(paramLabel = "BUNDLE", description = "The zip of vectors, or a folder with its contents.")
    private Path path;

    @Option(
            names = "--decoder",
            paramLabel = "COMMAND",
            description = "Test this program instead of the built-in decoder. It decodes the file {in} to the WAV file"
                    + " {out}, and exits with 1 to 125 if the stream is damaged or refused.")
    private @Nullable String decoderCommand;

    @Option(
            names = "--salvager",
            paramLabel = "COMMAND",
            description = "Also test this program, which decodes a damaged {in} to {out} and exits with 0.")
    private @Nullable String salvagerCommand;

    @Spec
    private CommandSpec spec;

    private final Terminal terminal;

    /** Makes the command. */
    public ConformanceCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try (Scratch scratch = Scratch.temporary()) {
            Decoder decoder = decoder(decoderCommand, false, scratch);
            boolean salvages = decoderCommand == null || salvagerCommand != null;
            Decoder salvager = salvages ? decoder(salvagerCommand, true, scratch) : null;
            return Failure.about(path, () -> run(decoder, salvager));
        }
    }

    private Decoder decoder(@Nullable String command, boolean salvage, Scratch scratch) {
        if (command == null) {
            return Decoder.builtIn(salvage);
        }
        if (!command.contains("{in}") || !command.contains("{out}")) {
            throw new ParameterException(spec.commandLine(), "the command needs both {in} and {out}: " + command);
        }
        return new ExternalDecoder(command, scratch);
    }

    private int run(Decoder decoder, @Nullable Decoder salvager) throws IOException {
        try (Bundle bundle = new Bundle(path)) {
            List<Vector> vectors = bundle.vectors();
            int failed = 0;
            for (Vector vector : vectors) {
                Optional<String> fault = vector.kind() == Kind.INTACT
                        ? outputFault(decoder, bundle, vector)
                        : refusalFault(decoder, bundle.stream(vector));
                if (fault.isEmpty() && vector.kind() == Kind.DAMAGED && salvager != null) {
                    fault = outputFault(salvager, bundle, vector).map(text -> "salvage: " + text);
                }
                terminal.println(
                        fault.map(text -> "FAIL " + vector.name() + ": " + text).orElse("ok   " + vector.name()));
                failed += fault.isPresent() ? 1 : 0;
            }
            String all = Words.count(vectors.size(), "vector");
            if (failed > 0) {
                throw new IOException(failed + " of " + all + " failed");
            }
            terminal.println(all + " passed" + (salvager == null ? "; salvage was not tested" : ""));
            return 0;
        }
    }

    private static Optional<String> outputFault(Decoder decoder, Bundle bundle, Vector vector) throws IOException {
        byte[] stream = bundle.stream(vector);
        Audio expected = Audio.ofWav(new ByteArrayInputStream(bundle.output(vector)));
        try {
            return decoder.decode(stream).departureFrom(expected);
        } catch (IOException e) {
            return Optional.of(Failure.reason(e));
        }
    }

    private static Optional<String> refusalFault(Decoder decoder, byte[] stream) {
        try {
            decoder.decode(stream);
            return Optional.of("decoded it without reporting an error");
        } catch (Decoder.Refusal expected) {
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(Failure.reason(e));
        }
    }
}
