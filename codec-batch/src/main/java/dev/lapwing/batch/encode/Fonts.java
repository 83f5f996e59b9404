package dev.lapwing.batch.encode;

import dev.lapwing.font.Directory;
import dev.lapwing.io.font.FontEncoder;
import dev.lapwing.model.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Encodes a SoundFont by a recipe, for the command and the build plugins. */
public final class Fonts {
    /** The other options would change what the font's tables say of its samples, or make no sense for short ones. */
    private static final Set<String> USED = Set.of("quality", "effort", "bandwidth", "format-version", "fonts");

    private Fonts() {}

    /** Writes the .lpsf, and returns what it holds. */
    public static Directory encode(
            Recipe recipe,
            Path source,
            OutputStream out,
            @Nullable Executor executor,
            @Nullable Progress progress,
            FileWarnings warnings)
            throws IOException {
        List<String> unused =
                recipe.names().stream().filter(name -> !USED.contains(name)).toList();
        if (!unused.isEmpty()) {
            warnings.accept("is a font, to which these options do not apply: " + String.join(", ", unused));
        }
        warnings.check();
        return FontEncoder.encode(
                source, out, recipe.encoder().withExecutor(executor).withProgress(progress));
    }
}
