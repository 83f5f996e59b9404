package dev.lapwing.cli.batch;

import dev.lapwing.batch.plan.Folders;
import dev.lapwing.batch.update.Ledger;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;

/** Where the command keeps its ledgers: in the user's cache, because an output folder is shipped and they name paths. */
final class Records {
    private Records() {}

    /** Returns the ledger of an output folder. Without a cache, each run compares what it finds. */
    static Ledger of(Path folder) {
        byte[] key = folder.toAbsolutePath().normalize().toString().getBytes(StandardCharsets.UTF_8);
        try {
            Path records = cache().resolve("folders");
            Folders.make(records);
            Path file = records.resolve(UUID.nameUUIDFromBytes(key).toString());
            boolean writable = Files.isWritable(records) && (Files.notExists(file) || Files.isWritable(file));
            return writable ? Ledger.read(file) : Ledger.unsaved();
        } catch (IOException noCache) {
            return Ledger.unsaved();
        }
    }

    /** As the launchers choose it. */
    private static Path cache() throws IOException {
        return variable("LAPWING_CACHE")
                .or(() -> variable("XDG_CACHE_HOME")
                        .or(() -> variable("LOCALAPPDATA"))
                        .or(() -> variable("HOME").map(home -> home.resolve(".cache")))
                        .map(caches -> caches.resolve("lapwing")))
                .orElseThrow(() -> new IOException("there is no home"));
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }
}
