package dev.lapwing.batch.encode;

import dev.lapwing.EncoderOptions;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.Semaphore;

/** Shares the heap among encoders with repeats, each of which holds minutes of audio. One always gets its turn. */
final class SectionMemory {
    private static final int LONGEST_SECTION_SECONDS = 360;
    /** The audio as floats, and the search for its repeats. */
    private static final int HELD_BYTES_PER_SAMPLE = 5;

    private static final int HISTORY_BYTES_PER_SAMPLE = 2;
    /** The other half is for the packets under way, and for the collector. */
    private static final int MEGABYTES = megabytes(Runtime.getRuntime().maxMemory() / 2);

    private static final Semaphore FREE = new Semaphore(MEGABYTES, true);

    /** Encodes, and returns the number of frames. */
    interface Encoding {
        long run() throws IOException;
    }

    private SectionMemory() {}

    /** Waits until there is room, and then encodes the audio into the given format. */
    static long holding(AudioInput audio, StreamFormat format, EncoderOptions options, Encoding encoding)
            throws IOException {
        if (!options.repeats()) {
            return encoding.run();
        }
        long longest = (long) LONGEST_SECTION_SECONDS * audio.format().sampleRate();
        long samples = Math.min(longest, audio.frames().orElse(longest))
                * format.sampleRate()
                / audio.format().sampleRate()
                * format.channels();
        long history = Math.min(options.historyBudget(), HISTORY_BYTES_PER_SAMPLE * samples);
        int needed = Math.min(MEGABYTES, megabytes(HELD_BYTES_PER_SAMPLE * samples + history));
        try {
            FREE.acquire(needed);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("cancelled");
        }
        try {
            return encoding.run();
        } finally {
            FREE.release(needed);
        }
    }

    private static int megabytes(long bytes) {
        return (int) Math.min(Integer.MAX_VALUE, bytes / 1_000_000);
    }
}
