package dev.lapwing.encode;

import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Progress;
import dev.lapwing.model.StreamFormat;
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
        @Nullable Progress progress) {
    /** In seconds. A longer loop is taken for a piece of music, which is played at its own pitch. */
    private static final int LONGEST_SAMPLE_LOOP = 10;

    /** Returns the same for a trial, whose bytes are only counted. */
    EncoderSettings forTrial(int trialBandwidth, Progress trialProgress) {
        return new EncoderSettings(quality, bitRate, effort, trialBandwidth, repeats, -1, workers, trialProgress);
    }

    /** Returns the bandwidth for a stream. An instrument's sample gets pitched down, so by default it keeps all. */
    int bandwidthFor(StreamFormat format, Metadata metadata) {
        boolean sample = metadata.pitch().isPresent();
        for (Loop loop : metadata.loops()) {
            sample |= loop.length() <= (long) LONGEST_SAMPLE_LOOP * format.sampleRate();
        }
        return bandwidth == 0 && sample ? format.sampleRate() : bandwidth;
    }
}
