package dev.lapwing.cli.batch;

import dev.lapwing.batch.plan.FontKind;
import dev.lapwing.batch.plan.Plan;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Output;
import dev.lapwing.model.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Encoding or decoding, as far as a batch needs to know. Several threads call it at once. */
public interface Conversion extends Plan.Selection {
    /** The extension of what it writes, without the dot. */
    String extension();

    /** The form of font that it reads. */
    FontKind fontSource();

    @Override
    default Optional<FontKind> fontMadeOf(Path file, String name) {
        return fontSource().convertedFrom(file, name);
    }

    /** Whether the input is a font. A pipe cannot be looked into, so there the target's name tells too. */
    default boolean isFont(Input input, Path target) {
        return (!Input.isDash(input.path()) && fontSource().holds(input.path(), input.name()))
                || (!input.isFile() && fontSource().other().isNamed(target.toString()));
    }

    /** The extension of what it writes for one input. */
    default String extension(Input input, Path target) {
        return isFont(input, target) ? fontSource().other().extension() : extension();
    }

    /** The word for the summary, such as "encoded". */
    String verb();

    /** What to add to the summary about the sizes of what was converted, and the files that were not wanted. */
    default String advice(long sourceBytes, long outputBytes) {
        return "";
    }

    /** Says what was kept for the end of the run. */
    default void finish() {}

    /** What a conversion has produced, which can be told once its output is committed. */
    @FunctionalInterface
    interface Written {
        /** May warn of the result. */
        Tally tally() throws IOException;
    }

    /**
     * Converts one stream. The caller commits the output.
     *
     * @param executor spare threads, if there are any
     * @param progress gives the listener for a stream of a given sample rate
     */
    Written convert(Input input, Output output, @Nullable Executor executor, IntFunction<Progress> progress)
            throws IOException;
}
