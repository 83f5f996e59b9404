package dev.lapwing.container;

import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;

/**
 * What the container says about a stream. A number is -1 while it is not known.
 *
 * @param version of the format
 * @param format the shape of the audio
 * @param metadata what the chunks hold
 * @param frames the length
 * @param history the most packets that a section keeps, or -1 if no packet has links
 * @param bytes the size of the whole stream
 * @param chunkBytes how much of that is chunks
 * @param peak the largest magnitude of a decoded sample
 */
public record Summary(
        int version,
        StreamFormat format,
        Metadata metadata,
        long frames,
        int history,
        long bytes,
        long chunkBytes,
        float peak) {

    /** Returns the memory that a decoder keeps earlier audio in. */
    public long historyBytes() {
        return header().historyBytes();
    }

    Header header() {
        return new Header(version, format, frames, history);
    }

    Summary grownBy(int more) {
        return new Summary(version, format, metadata, frames, history, bytes + more, chunkBytes, peak);
    }

    /** Returns the bits per second of everything but the chunks. */
    public double bitRate() {
        if (frames < 0 || bytes < 0) {
            return -1;
        }
        return frames == 0 ? 0 : 8.0 * (bytes - chunkBytes) * format.sampleRate() / frames;
    }
}
