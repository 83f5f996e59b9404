package dev.lapwing.batch.update;

import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.plan.Targets;
import dev.lapwing.batch.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Deals with the outputs that no job makes any more. Those that must stay are named once, and are then the user's. */
final class Orphans {
    private final Update.Mode mode;
    private final Ledger ledger;
    private final Targets targets;
    private final Work work;

    Orphans(Update.Mode mode, Ledger ledger, Targets targets, Work work) {
        this.mode = mode;
        this.ledger = ledger;
        this.targets = targets;
        this.work = work;
    }

    /** In a build, the folders below {@code root} that this leaves empty go too. */
    void remove(List<Path> outputs, Path root) throws IOException {
        List<String> staying = new ArrayList<>();
        for (Path output : outputs) {
            Occupant occupant = Occupant.of(output).orElse(null);
            if (occupant != null && !targets.isInput(output)) {
                if (mayGo(output, occupant)) {
                    Files.delete(output);
                    work.removed();
                } else {
                    staying.add(FileNames.readable(output));
                }
            }
            if (mode == Update.Mode.BUILD) {
                removeIfEmpty(output.resolveSibling(""), root);
            }
            ledger.forget(output);
        }
        if (mode == Update.Mode.BUILD) {
            staying.forEach(output ->
                    work.warn(output, "has no source any more, but stays because it was changed or no build made it"));
        } else if (!staying.isEmpty()) {
            work.warn(Words.some(staying), "left from an earlier run and no longer made; delete what you do not want");
        }
    }

    /** People encode a folder and then delete its masters, so the command removes only spare copies. */
    private boolean mayGo(Path output, Occupant occupant) throws IOException {
        for (Entry entry : ledger.of(output)) {
            if (occupant.isWrittenAs(entry) && (mode == Update.Mode.BUILD || entry.isSpareCopy())) {
                return true;
            }
        }
        return false;
    }

    private static void removeIfEmpty(Path folder, Path root) throws IOException {
        if (!folder.startsWith(root) || folder.equals(root) || Files.isSymbolicLink(folder)) {
            return;
        }
        if (Files.isDirectory(folder)) {
            try (Stream<Path> rest = Files.list(folder)) {
                if (rest.findAny().isPresent()) {
                    return;
                }
            }
            Files.delete(folder);
        }
        removeIfEmpty(folder.resolveSibling(""), root);
    }
}
