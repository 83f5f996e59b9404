package dev.lapwing.encode;

import dev.lapwing.coding.EntropyModel;
import dev.lapwing.encode.seams.SeamPatcher;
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
        @Nullable Progress progress,
        boolean interruptible) {
    public EncoderSettings withTarget(double newQuality, int newBitRate) {
        return new EncoderSettings(
                newQuality, newBitRate, effort, bandwidth, repeats, length, workers, progress, interruptible);
    }

    public EncoderSettings withSearch(int newEffort, int newBandwidth) {
        return new EncoderSettings(
                quality, bitRate, newEffort, newBandwidth, repeats, length, workers, progress, interruptible);
    }

    public EncoderSettings withRepeats(RepeatSettings newRepeats) {
        return new EncoderSettings(
                quality, bitRate, effort, bandwidth, newRepeats, length, workers, progress, interruptible);
    }

    public EncoderSettings withRun(long newLength, Workers newWorkers, @Nullable Progress newProgress) {
        return new EncoderSettings(
                quality, bitRate, effort, bandwidth, repeats, newLength, newWorkers, newProgress, interruptible);
    }

    public EncoderSettings withInterruptible(boolean stops) {
        return new EncoderSettings(quality, bitRate, effort, bandwidth, repeats, length, workers, progress, stops);
    }

    /** Returns the same for a trial, whose bytes are only counted. */
    EncoderSettings forTrial(int trialBandwidth, Progress trialProgress) {
        return withSearch(effort, trialBandwidth).withRun(-1, workers, trialProgress);
    }

    /** Returns the bandwidth for a stream. An instrument's sample gets pitched down, so by default it keeps all. */
    int bandwidthFor(StreamFormat format, Metadata metadata) {
        boolean sample = metadata.pitch().isPresent();
        for (Loop loop : metadata.loops()) {
            sample |= SeamPatcher.isOfASample(loop, format);
        }
        return bandwidth == 0 && sample ? format.sampleRate() : bandwidth;
    }

    /** Whether to predict from earlier audio, the bytes that a decoder may spend on it, and the newest format allowed. */
    public record RepeatSettings(boolean enabled, long historyBudget, int maxVersion) {
        private static final int FIRST_VERSION = 1;
        private static final int REPEATS_VERSION = 2;

        /** Returns the version of the format to write. */
        public int version() {
            return maxVersion >= EntropyModel.PAIRS_VERSION ? EntropyModel.PAIRS_VERSION : oldestVersion();
        }

        /** Returns the oldest version of the format that can hold the stream. */
        public int oldestVersion() {
            return enabled ? REPEATS_VERSION : FIRST_VERSION;
        }
    }
}
