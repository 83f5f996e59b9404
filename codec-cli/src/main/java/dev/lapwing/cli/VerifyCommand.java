package dev.lapwing.cli;

import dev.lapwing.Lapwing;
import dev.lapwing.Verification;
import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Folders;
import dev.lapwing.batch.plan.FontKind;
import dev.lapwing.batch.plan.Problems;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.common.Text;
import dev.lapwing.cli.font.FontCommands;
import dev.lapwing.model.Damage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        header = "Check every byte of .lpw and .lpsf files, and name any damage.",
        footerHeading = "%nExamples:%n",
        footer = {"  lapwing verify song.lpw", "  lapwing verify --quiet music/"})
final class VerifyCommand implements Callable<Integer>, Problems {
    /** The cause that the decoder gives for audio whose own bytes are whole. */
    private static final String INHERITED = "this audio is predicted from audio that is damaged";

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files or folders; - is standard input.")
    private List<Path> files;

    @Option(names = "--quiet", description = "Say nothing about intact files.")
    private boolean quiet;

    private final Terminal terminal;
    private int status;

    VerifyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Says which bytes are damaged, what that costs, and how it showed. */
    static String describe(Damage damage, int sampleRate) {
        String seconds = Text.format("%.3f s", (double) damage.lostFrames() / sampleRate);
        String range = "from " + Text.time((double) damage.startFrame() / sampleRate) + " to "
                + Text.time((double) damage.endFrame() / sampleRate);
        if (damage.cause().equals(INHERITED)) {
            return seconds + " may sound wrong, " + range + " (" + INHERITED + ")";
        }
        String bytes = damage.endByte() > damage.startByte()
                ? "bytes " + damage.startByte() + " to " + damage.endByte() + " are damaged"
                : "damaged at byte " + damage.startByte();
        return bytes + " (" + damage.cause() + ")"
                + (damage.lostFrames() == 0 ? "" : "; " + seconds + " lost, " + range);
    }

    @Override
    public Integer call() {
        files.forEach(file -> verify(Input.of(file)));
        return status;
    }

    @Override
    public void warn(String file, String message) {
        terminal.warn(file, message);
    }

    @Override
    public void fail(String file, Throwable cause) {
        terminal.report(Failure.of(file, cause));
        status = 1;
    }

    private void verify(Input input) {
        try {
            if (input.isFolder()) {
                verifyFolder(input.path());
            } else {
                verifyStream(input);
            }
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            fail(input.name(), e);
        }
    }

    private void verifyFolder(Path folder) throws IOException {
        List<Path> found = Folders.below(folder, Folders::isAttributeFile, this).stream()
                .filter(file ->
                        FileNames.extension(file.toString()).equals("lpw") || FontKind.ENCODED.isNamed(file.toString()))
                .filter(Files::isRegularFile)
                .toList();
        if (found.isEmpty()) {
            throw new IOException("holds no .lpw file");
        }
        found.forEach(file -> verify(Input.of(file)));
    }

    private void verifyStream(Input input) throws IOException {
        try (Scratch scratch = Scratch.temporary()) {
            Input file = input.spooled(terminal, scratch);
            if (FontKind.ENCODED.holds(file.path(), "")) {
                new FontCommands(terminal).verify(file);
            } else {
                verifyAudio(file);
            }
            if (!quiet) {
                terminal.println(input.name() + ": ok");
            }
        }
    }

    private void verifyAudio(Input input) throws IOException {
        Verification result = Lapwing.verify(input.path());
        for (Damage damage : result.damage()) {
            terminal.println(input.name() + ": "
                    + describe(damage, result.info().format().sampleRate()));
        }
        if (!result.isIntact()) {
            throw new IOException("is damaged; lapwing decode --salvage recovers the rest");
        }
    }
}
