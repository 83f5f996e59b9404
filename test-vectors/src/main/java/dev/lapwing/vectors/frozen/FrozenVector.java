package dev.lapwing.vectors.frozen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The files {@code OUTCOME/NAME.lpw} and, unless the stream is refused, {@code OUTCOME/NAME.wav}. */
record FrozenVector(Path root, Outcome outcome, String name) {
    private static final String STREAM = ".lpw";

    static List<FrozenVector> allIn(Path root) throws IOException {
        List<FrozenVector> vectors = new ArrayList<>();
        for (Outcome outcome : Outcome.values()) {
            try (Stream<Path> files = Files.list(root.resolve(outcome.folder()))) {
                files.map(file -> String.valueOf(file.getFileName()))
                        .filter(file -> file.endsWith(STREAM))
                        .sorted()
                        .forEach(file -> vectors.add(new FrozenVector(root, outcome, file.replace(STREAM, ""))));
            }
        }
        return vectors;
    }

    byte[] stream() throws IOException {
        return Files.readAllBytes(file(STREAM));
    }

    Decoding expected() throws IOException {
        return outcome == Outcome.REFUSED
                ? Decoding.REFUSED
                : new Decoding(outcome, Pcm.ofWav(Files.readAllBytes(file(".wav"))), Set.of());
    }

    /** Stores a stream with the reference decoder's output, unless the vector is there already. */
    void store(byte[] stream) throws IOException {
        if (Files.exists(file(STREAM))) {
            return;
        }
        Decoding decoding = Decoding.byReference(stream);
        if (decoding.outcome() != outcome) {
            throw new IllegalStateException(this + " is " + decoding.outcome());
        }
        Files.createDirectories(root.resolve(outcome.folder()));
        Files.write(file(STREAM), stream);
        if (outcome != Outcome.REFUSED) {
            Files.write(file(".wav"), decoding.output().toWav());
        }
    }

    private Path file(String extension) {
        return root.resolve(this + extension);
    }

    @Override
    public String toString() {
        return outcome.folder() + "/" + name;
    }
}
