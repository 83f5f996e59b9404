package dev.lapwing.spi.stream;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.internal.Pcm;
import dev.lapwing.model.SampleType;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import javax.sound.sampled.AudioFormat;
import org.jspecify.annotations.Nullable;

/**
 * A decoder's output as bytes of PCM. Skipping and resetting seek; where the source cannot go back, the bytes since the
 * mark are kept instead. The methods are synchronized because players close a stream from another thread.
 */
final class DecodingStream extends InputStream {
    private static final int BATCH_SAMPLES = 4096;

    /** What the decoder writes by itself. */
    private static final Pcm USUAL = Pcm.of(SampleType.INT16);

    private final LapwingDecoder decoder;
    private final @Nullable InputStream source;
    private final AudioFormat format;
    private final Pcm pcm;
    private final int frameBytes;
    private final int batchFrames;
    private final long length;
    private final float[] floats = new float[BATCH_SAMPLES];

    /** Holds the bytes from {@code start} to {@code end}, where the decoder stands. */
    private byte[] buffer = new byte[0];

    private long start;
    private long end;
    private long position;
    private long mark;
    private int markLimit;

    DecodingStream(LapwingDecoder decoder, @Nullable InputStream source, AudioFormat format) {
        this.source = source;
        this.decoder = decoder;
        this.format = format;
        this.pcm = PcmFormats.of(format);
        this.frameBytes = format.getFrameSize();
        this.batchFrames = BATCH_SAMPLES / format.getChannels();
        this.length = decoder.info().frames() * frameBytes;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    /** Fills the request, because some clients take a short read for the end or pad it with silence. */
    @Override
    public synchronized int read(byte[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        long first = position;
        try {
            for (int done = 0; done < count && fill(); done = (int) (position - first)) {
                int copied = (int) Math.min(count - done, end - position);
                System.arraycopy(buffer, (int) (position - start), target, offset + done, copied);
                position += copied;
            }
        } catch (DamagedStreamException e) {
            // The sound before the damage is delivered first; the decoder throws again on the next call.
            if (position == first) {
                throw e;
            }
        }
        return position == first && count > 0 ? -1 : (int) (position - first);
    }

    @Override
    public synchronized long skip(long count) throws IOException {
        long first = position;
        long target = first + Math.max(0, Math.min(count, Long.MAX_VALUE - first));
        if (mustKeep(target)) {
            while (position < target && fill()) {
                position = Math.min(target, end);
            }
        } else {
            moveTo(target);
        }
        return position - first;
    }

    /** Returns all that is left, if that is known, because players work out their position from it. */
    @Override
    public synchronized int available() {
        return (int) Math.min(Integer.MAX_VALUE, Math.max(length, end) - position);
    }

    @Override
    public boolean markSupported() {
        return true;
    }

    @Override
    public synchronized void mark(int limit) {
        mark = position;
        markLimit = limit;
    }

    @Override
    public synchronized void reset() throws IOException {
        if (mark < start && !decoder.isSeekable()) {
            throw new IOException("more was read since the mark than its limit allows");
        }
        moveTo(mark);
    }

    @Override
    public void close() throws IOException {
        if (source != null) {
            // A read may be waiting for a network, and only closing the source ends that.
            source.close();
        }
        synchronized (this) {
            end = position;
            start = position;
            decoder.close();
        }
    }

    private boolean mustKeep(long upTo) {
        return !decoder.isSeekable() && mark >= start && upTo - mark <= markLimit;
    }

    private void moveTo(long target) throws IOException {
        if (target >= start && target <= end) {
            position = target;
            return;
        }
        decoder.seek(target / frameBytes);
        position = decoder.position() * frameBytes;
        start = position;
        end = position;
    }

    private boolean fill() throws IOException {
        if (position < end) {
            return true;
        }
        long from = mustKeep(position) ? mark : position;
        int kept = (int) (end - from);
        if (from > start) {
            System.arraycopy(buffer, (int) (from - start), buffer, 0, kept);
            start = from;
        }
        long needed = kept + (long) batchFrames * frameBytes;
        if (buffer.length < needed) {
            buffer = Arrays.copyOf(buffer, (int) Math.min(Integer.MAX_VALUE, needed + kept));
        }
        end += (long) decode(kept) * frameBytes;
        return position < end;
    }

    private int decode(int offset) throws IOException {
        if (pcm.equals(USUAL)) {
            return Math.max(0, decoder.read(buffer, offset, batchFrames));
        }
        int frames = Math.max(0, decoder.read(floats, 0, batchFrames));
        pcm.pack(floats, 0, frames * format.getChannels(), buffer, offset);
        return frames;
    }
}
