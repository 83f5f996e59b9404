package dev.lapwing.vectors.frozen;

import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Writes the vectors that a folder lacks; {@code test-vectors/regenerate} runs it. */
public final class Regenerate {
    /** With this seed the random streams alone cover the syntax, whatever the encoder chooses for the rest. */
    private static final int SEED = 5;

    private Regenerate() {}

    /** Takes the folder. */
    public static void main(String[] args) throws IOException {
        Path root = Path.of(args[0]);
        for (Source source : Source.all()) {
            new FrozenVector(root, Outcome.INTACT, source.name()).store(source.encode());
        }
        storeRandom(root, "random-blocks", 44_100, 1, 120_000);
        storeRandom(root, "random-pair", 16_000, 2, 30_000);
        for (int channels = 3; channels <= 12; channels++) {
            storeRandom(root, "random-" + channels + "-channels", 2000, channels, 1300);
        }
        storeRandom(root, "random-17-channels", 1000, 17, 1280);
        storeRandom(root, "random-64-channels", 1000, 64, 300);
        Alterations alterations = new Alterations();
        store(root, Outcome.INTACT, alterations.harmless());
        store(root, Outcome.DAMAGED, alterations.damaging());
        store(root, Outcome.REFUSED, alterations.fatal());
        store(root, Outcome.INTACT, RepeatVectors.intact());
        store(root, Outcome.DAMAGED, RepeatVectors.damaged());
        store(root, Outcome.REFUSED, RepeatVectors.refused());
        store(root, Outcome.INTACT, PairVectors.intact());
        store(root, Outcome.DAMAGED, PairFaults.damaged());
        store(root, Outcome.REFUSED, PairFaults.refused());
    }

    private static void storeRandom(Path root, String name, int rate, int channels, int frames) throws IOException {
        byte[] stream = new RandomStream(1, StreamFormat.of(rate, channels), SEED + channels).write(frames);
        new FrozenVector(root, Outcome.INTACT, name).store(stream);
    }

    private static void store(Path root, Outcome outcome, Map<String, byte[]> streams) throws IOException {
        for (Map.Entry<String, byte[]> stream : streams.entrySet()) {
            new FrozenVector(root, outcome, stream.getKey()).store(stream.getValue());
        }
    }
}
