package dev.lapwing.cli;

import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Runs the everyday commands once on a moment of noise. The launchers archive the classes that this loads. */
public final class Tour {
    private Tour() {}

    /** Exits with 0 if every command worked. */
    public static void main(String[] args) throws IOException {
        int status = 0;
        try (Scratch scratch = Scratch.temporary()) {
            byte[] noise = new byte[200_000];
            new Random(1).nextBytes(noise);
            Path raw = Files.write(scratch.newPath(), noise);
            String lpw = scratch.newPath().toString();
            String wav = scratch.newPath().toString();
            String[][] commands = {
                {"encode", raw.toString(), "-o", lpw, "--raw=s16le", "--raw-rate=44100", "--raw-channels=2"},
                {"tag", lpw, "--set", "title=Noise"},
                {"decode", lpw, "-o", wav},
                {"encode", wav, "-o", lpw, "--force", "--quality=4"},
                {"info", lpw},
                {"info", lpw, "--json"},
                {"--help"}
            };
            for (String[] command : commands) {
                status |= Main.run(Terminal.system(), command);
            }
        }
        System.exit(status);
    }
}
