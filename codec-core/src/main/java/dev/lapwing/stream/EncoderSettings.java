package dev.lapwing.stream;

import dev.lapwing.model.Progress;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The values behind the public encoder options. A bit rate of 0 means constant quality, and a length of -1 unknown. */
public record EncoderSettings(
        double quality,
        int bitRate,
        int effort,
        int bandwidth,
        long length,
        @Nullable Executor executor,
        @Nullable Progress progress) {}
