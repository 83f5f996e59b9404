package dev.lapwing.cli.batch;

import dev.lapwing.cli.common.Input;
import java.nio.file.Path;

/**
 * One thing for a batch to do.
 *
 * @param target where the result goes: a path, or a name inside the zip that is being written
 */
record Job(Action action, Input input, Path target) {
    /** In order of precedence, should two jobs want the same target. */
    enum Action {
        CONVERT,
        COPY,
        MAKE_FOLDER
    }

    /** A measure of how long it takes. */
    long weight() {
        return action == Action.CONVERT ? input.path().toFile().length() : 0;
    }
}
