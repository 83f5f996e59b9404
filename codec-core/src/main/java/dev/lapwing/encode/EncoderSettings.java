package dev.lapwing.encode;

import dev.lapwing.model.Progress;
import dev.lapwing.work.Workers;
import org.jspecify.annotations.Nullable;

/** The values behind the public encoder options. A bit rate of 0 means constant quality, and a length of -1 unknown. */
public record EncoderSettings(
        double quality,
        int bitRate,
        int effort,
        int bandwidth,
        RepeatSettings repeats,
        long length,
        Workers workers,
        @Nullable Progress progress) {}
