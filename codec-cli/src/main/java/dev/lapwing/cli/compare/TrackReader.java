package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.io.AudioInput;
import java.io.IOException;
import java.util.Arrays;

/** Reads a track from any frame on, a row for each channel, with silence before its start and after its end. */
final class TrackReader implements AutoCloseable {
    private static final int CHUNK = 2048;

    private final String name;
    private final AudioInput input;
    private final int channels;
    private final float[] interleaved;
    private long position;
    private long consumed;
    private boolean ended;

    TrackReader(Track track, long start) {
        name = track.name();
        channels = track.format().channels();
        interleaved = new float[CHUNK * channels];
        position = start;
        input = track.open();
    }

    /** Fills every row from {@code offset} to its end. */
    void fill(float[][] rows, int offset) {
        skipTo(position);
        int length = rows[0].length;
        for (float[] row : rows) {
            Arrays.fill(row, offset, length, 0);
        }
        long at = offset + Math.max(0, -position);
        while (at < length && !ended) {
            int frames = read(length - at);
            for (int c = 0; c < channels; c++) {
                for (int i = 0; i < frames; i++) {
                    rows[c][(int) at + i] = interleaved[i * channels + c];
                }
            }
            at += frames;
        }
        position += length - offset;
    }

    /** The track's length, or {@link Long#MAX_VALUE} until its end has been met. */
    long end() {
        return ended ? consumed : Long.MAX_VALUE;
    }

    /** Reads what is left, and returns the track's length. */
    long finish() {
        skipTo(Long.MAX_VALUE);
        return consumed;
    }

    private void skipTo(long frame) {
        while (consumed < frame && !ended) {
            read(frame - consumed);
        }
    }

    private int read(long wanted) {
        int frames = Failure.about(name, () -> input.read(interleaved, 0, (int) Math.min(wanted, CHUNK)));
        ended = frames < 0;
        consumed += Math.max(0, frames);
        return Math.max(0, frames);
    }

    @Override
    public void close() {
        try {
            input.close();
        } catch (IOException e) {
            throw Failure.of(name, e);
        }
    }
}
