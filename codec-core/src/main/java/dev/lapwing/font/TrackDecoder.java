package dev.lapwing.font;

import dev.lapwing.container.Sources;
import dev.lapwing.decode.DecoderSettings;
import dev.lapwing.decode.FrameRun;
import dev.lapwing.decode.StreamDecoder;
import dev.lapwing.font.Directory.Entry;
import dev.lapwing.model.Downmix;
import dev.lapwing.work.Workers;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Decodes a stream as an SF2 holds it: one channel after the other, each followed by its silence. */
final class TrackDecoder {
    /** What is decoded at one go. Most samples are shorter, so another thread can decode all of one. */
    static final int BATCH_FRAMES = 1 << 17;

    private static final int FULL_SCALE_24 = 1 << 23;
    private static final DecoderSettings SETTINGS =
            new DecoderSettings(false, Downmix.NONE, 0, Workers.CALLER, null, false);

    private final byte[] coded;
    private final int channels;
    private final int bits;
    private final boolean low;
    private final Deque<byte[]> ready = new ArrayDeque<>();

    /** The second channel, which waits for the end of the first. */
    private final Deque<byte[]> later = new ArrayDeque<>();

    private @Nullable StreamDecoder decoder;
    private @Nullable IOException failure;
    private int left;

    /** Delivers the upper 16 bits of the audio or, if {@code low}, the 8 below them. */
    TrackDecoder(byte[] coded, Entry stream, int bits, boolean low) {
        this.coded = coded;
        this.bits = bits;
        this.low = low;
        channels = stream.channels();
        left = stream.frames();
    }

    /** Returns the next bytes, or null at the end. */
    byte @Nullable [] next() throws IOException {
        if (ready.isEmpty() && left > 0) {
            decodeBatch();
        }
        if (failure != null) {
            throw failure;
        }
        return ready.poll();
    }

    /** Decodes some more, and keeps any failure for {@link #next}. */
    void decodeBatch() {
        try {
            decoder = decoder == null ? new StreamDecoder(Sources.of(coded), SETTINGS) : decoder;
            decodeBatch(decoder);
        } catch (IOException e) {
            failure = e;
        }
    }

    private void decodeBatch(StreamDecoder stream) throws IOException {
        for (int rest = Math.max(0, left - BATCH_FRAMES); left > rest; ) {
            FrameRun run = stream.read(left - rest);
            if (run == null || run.channels().length != channels) {
                throw mismatch();
            }
            left -= run.frames();
            for (int channel = 0; channel < channels; channel++) {
                (channel == 0 ? ready : later).add(bytesOf(run, channel));
            }
        }
        if (left == 0) {
            if (stream.read(1) != null) {
                throw mismatch();
            }
            byte[] silence = new byte[low ? Tables.GAP_FRAMES : Short.BYTES * Tables.GAP_FRAMES];
            ready.add(silence);
            if (channels == 2) {
                ready.addAll(later);
                ready.add(silence);
                later.clear();
            }
        }
    }

    private byte[] bytesOf(FrameRun run, int channel) {
        byte[] bytes = new byte[low ? run.frames() : Short.BYTES * run.frames()];
        if (bits == Short.SIZE) {
            run.copy(channel, bytes);
            return bytes;
        }
        float[] samples = run.channels()[channel];
        for (int i = 0; i < run.frames(); i++) {
            int scaled = Math.round(samples[run.from() + i] * FULL_SCALE_24);
            int value = Math.max(-FULL_SCALE_24, Math.min(FULL_SCALE_24 - 1, scaled));
            if (low) {
                bytes[i] = (byte) value;
            } else {
                bytes[2 * i] = (byte) (value >> Byte.SIZE);
                bytes[2 * i + 1] = (byte) (value >> Short.SIZE);
            }
        }
        return bytes;
    }

    private static IOException mismatch() {
        return new IOException("its length or its channels are not as listed");
    }
}
