package dev.lapwing.vectors.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Jazzer's entry points, which the script {@code test-vectors/fuzz} uses. */
public final class Fuzzer {
    private static final Target TARGET = Target.named(System.getProperty("fuzz.target"));

    private Fuzzer() {}

    public static void fuzzerInitialize() throws IOException {
        Path corpus = Path.of(System.getProperty("fuzz.corpus"));
        int number = 0;
        for (byte[] seed : TARGET.seeds()) {
            Files.write(corpus.resolve("seed-" + number++), seed);
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        TARGET.run(input);
    }
}
