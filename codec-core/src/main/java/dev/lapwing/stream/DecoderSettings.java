package dev.lapwing.stream;

import dev.lapwing.model.Downmix;
import dev.lapwing.model.Progress;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The values behind the public decoder options. */
public record DecoderSettings(
        boolean salvage,
        Downmix downmix,
        @Nullable Executor executor,
        @Nullable Progress progress) {}
