package dev.lapwing.vectors.frozen;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs both decoders on the vectors in a folder, on any JVM and without a test framework. */
public final class Check {
    private Check() {}

    /** Takes the folder, and exits with 1 if either decoder departs from any vector. */
    public static void main(String[] args) throws IOException {
        List<FrozenVector> vectors = FrozenVector.allIn(Path.of(args[0]));
        int passed = 0;
        for (FrozenVector vector : vectors) {
            boolean library = Decoding.byLibrary(vector.stream()).matches(vector.expected());
            boolean reference = Decoding.byReference(vector.stream()).matches(vector.expected());
            if (library && reference) {
                passed++;
            } else {
                System.out.println(vector + ": library " + verdict(library) + ", reference " + verdict(reference));
            }
        }
        System.out.println("both decoders match " + passed + " of " + vectors.size() + " vectors");
        System.exit(passed > 0 && passed == vectors.size() ? 0 : 1);
    }

    private static String verdict(boolean matches) {
        return matches ? "matches" : "DIFFERS";
    }
}
