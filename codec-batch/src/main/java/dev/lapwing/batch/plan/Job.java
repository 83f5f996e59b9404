package dev.lapwing.batch.plan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * One thing for a run to do.
 *
 * @param action what to do
 * @param source the file to read
 * @param name what messages call it, which for a file out of a pack is not its path
 * @param target where the result goes: a path, or a name inside the zip that is being written
 * @param origin where the user has the source: its path, or for a file out of a pack, its place below the pack's
 */
public record Job(Action action, Path source, String name, Path target, Path origin) {
    /** In order of precedence, should two jobs want the same target. */
    public enum Action {
        CONVERT,
        COPY,
        MAKE_FOLDER
    }

    /** A measure of how long it takes. */
    public long weight() {
        try {
            return action == Action.CONVERT ? Files.size(source) : 0;
        } catch (IOException reportedWhenItIsOpened) {
            return 0;
        }
    }
}
