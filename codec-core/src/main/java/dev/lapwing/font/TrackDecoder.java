package dev.lapwing.font;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.font.Directory.Entry;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Decodes a stream as an SF2 holds it: one channel after the other, each followed by its silence. */
final class TrackDecoder {
    /** A sound stream, but not the one that the directory describes. */
    static final class MismatchException extends IOException {
        private static final long serialVersionUID = 1;

        MismatchException() {
            super("its length or its channels are not as listed");
        }
    }

    private static final int BLOCK_FRAMES = 4096;
    private static final int FULL_SCALE_24 = 1 << 23;
    private static final DecoderOptions OPTIONS =
            DecoderOptions.DEFAULT.withHistoryLimit(0).withInterruptible(false);

    private final LapwingDecoder decoder;
    private final int channels;
    private final boolean low;
    private final short[] words;
    private final float @Nullable [] fine;

    /** What comes after the first channel. */
    private final Deque<byte[]> later = new ArrayDeque<>();

    private int left;
    private boolean ended;

    /** Delivers the upper 16 bits of the audio or, if {@code low}, the 8 below them. */
    TrackDecoder(byte[] coded, Entry stream, int bits, boolean low) throws IOException {
        decoder = LapwingDecoder.open(coded, OPTIONS);
        channels = stream.channels();
        if (decoder.format().channels() != channels) {
            throw new MismatchException();
        }
        this.low = low;
        left = stream.frames();
        words = new short[BLOCK_FRAMES * channels];
        fine = bits == Short.SIZE ? null : new float[words.length];
        if (channels == 2) {
            later.add(silence());
        }
    }

    /** Returns the next bytes, or null at the end. */
    byte @Nullable [] next() throws IOException {
        int frames = ended ? -1 : read();
        if (frames >= 0) {
            left -= frames;
            if (left < 0) {
                throw new MismatchException();
            }
            if (channels == 2) {
                later.add(bytesOf(1, frames));
            }
            return bytesOf(0, frames);
        }
        if (left > 0) {
            throw new MismatchException();
        }
        if (!ended) {
            ended = true;
            decoder.close();
            later.add(silence());
        }
        return later.poll();
    }

    private int read() throws IOException {
        if (fine == null) {
            return decoder.read(words, 0, BLOCK_FRAMES);
        }
        int frames = decoder.read(fine, 0, BLOCK_FRAMES);
        for (int i = 0; i < frames * channels; i++) {
            int value = Math.max(-FULL_SCALE_24, Math.min(FULL_SCALE_24 - 1, Math.round(fine[i] * FULL_SCALE_24)));
            words[i] = (short) (low ? value : value >> Byte.SIZE);
        }
        return frames;
    }

    private byte[] bytesOf(int channel, int frames) {
        byte[] bytes = new byte[low ? frames : Short.BYTES * frames];
        if (low) {
            for (int i = 0; i < frames; i++) {
                bytes[i] = (byte) words[i * channels + channel];
            }
        } else if (channels == 1) {
            RiffChunk.fields(bytes).asShortBuffer().put(words, 0, frames);
        } else {
            for (int i = 0; i < frames; i++) {
                short word = words[2 * i + channel];
                bytes[2 * i] = (byte) word;
                bytes[2 * i + 1] = (byte) (word >> Byte.SIZE);
            }
        }
        return bytes;
    }

    private byte[] silence() {
        return new byte[low ? Tables.GAP_FRAMES : Short.BYTES * Tables.GAP_FRAMES];
    }
}
