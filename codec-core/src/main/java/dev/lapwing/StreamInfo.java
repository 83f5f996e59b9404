package dev.lapwing;

import dev.lapwing.container.Summary;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a stream. Immutable. A number is -1 when it is unknown: while a pipe has not been read to its
 * end, or when damage has taken it.
 */
public final class StreamInfo {
    private final Summary summary;

    StreamInfo(Summary summary) {
        this.summary = summary;
    }

    /** Returns the shape of the audio as it is stored. */
    public StreamFormat format() {
        return summary.format();
    }

    /** Returns the tags, pictures, loops and the rest. */
    public Metadata metadata() {
        return summary.metadata();
    }

    /** Returns the version of the format. */
    public int version() {
        return summary.version();
    }

    /**
     * Returns the memory that a decoder of this stream keeps earlier audio in, beside its usual buffers. It is 0 unless
     * the stream was encoded {@linkplain EncoderOptions#withRepeats with repeats}.
     */
    public long historyBytes() {
        return summary.historyBytes();
    }

    /**
     * Returns the exact length in frames. From a source that cannot seek it is the header's claim until the end has
     * been read, so do not size an array by it.
     */
    public long frames() {
        return summary.frames();
    }

    /** Returns the length in seconds. */
    public double seconds() {
        return frames() < 0 ? -1 : (double) frames() / format().sampleRate();
    }

    /**
     * Returns what a looping player repeats: the first loop that starts within the audio, cut to its end, or else the
     * whole stream. It is null if there are no frames, or while their number is unknown.
     */
    public @Nullable Loop playbackLoop() {
        for (Loop loop : metadata().loops()) {
            if (loop.start() < frames()) {
                return new Loop(loop.start(), Math.min(frames(), loop.end()), loop.direction(), loop.playCount());
            }
        }
        return frames() > 0 ? Loop.of(0, frames()) : null;
    }

    /** Returns the size of the whole stream in bytes. */
    public long bytes() {
        return summary.bytes();
    }

    /** Returns the average bits per second of everything but the metadata, or 0 if there are no frames. */
    public int bitRate() {
        return (int) Math.min(Integer.MAX_VALUE, Math.round(summary.bitRate()));
    }

    /** Returns the largest magnitude of a decoded sample. Above 1, integer output clips unless it is turned down. */
    public float peak() {
        return summary.peak();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StreamInfo info && summary.equals(info.summary);
    }

    @Override
    public int hashCode() {
        return summary.hashCode();
    }

    @Override
    public String toString() {
        return "StreamInfo[version=" + version() + ", format=" + format() + ", frames=" + frames() + ", bytes="
                + bytes() + ", peak=" + peak() + ", metadata=" + metadata() + "]";
    }
}
