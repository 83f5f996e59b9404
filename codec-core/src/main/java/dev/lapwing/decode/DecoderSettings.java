package dev.lapwing.decode;

import dev.lapwing.model.Downmix;
import dev.lapwing.model.Progress;
import dev.lapwing.work.Workers;
import org.jspecify.annotations.Nullable;

/** The values behind the public decoder options. */
public record DecoderSettings(
        boolean salvage,
        Downmix downmix,
        long historyLimit,
        Workers workers,
        @Nullable Progress progress,
        boolean interruptible) {}
