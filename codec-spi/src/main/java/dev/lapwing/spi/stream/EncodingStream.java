package dev.lapwing.spi.stream;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.internal.Pcm;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** The bytes of a .lpw file, encoded from PCM as they are asked for. Making one reads nothing of the source. */
final class EncodingStream extends InputStream {
    private static final int BATCH_SAMPLES = 4096;

    /** How long a source may give nothing before it counts as ended. Tries are counted, so a pause of the JVM is none. */
    private static final int PATIENCE_MILLIS = 200;

    private final AudioInputStream source;
    private final Pcm pcm;
    private final ByteArrayOutputStream produced = new ByteArrayOutputStream();
    private final LapwingEncoder encoder;
    private final byte[] bytes;
    private final float[] samples = new float[BATCH_SAMPLES];
    private ByteBuffer ready = ByteBuffer.allocate(0);
    private boolean finished;

    EncodingStream(AudioInputStream audio, EncoderOptions options, Metadata metadata, int channelMask) {
        source = PcmFormats.describes(audio.getFormat())
                ? audio
                : AudioSystem.getAudioInputStream(AudioFormat.Encoding.PCM_SIGNED, audio);
        AudioFormat in = source.getFormat();
        pcm = PcmFormats.of(in);
        bytes = new byte[BATCH_SAMPLES / in.getChannels() * in.getFrameSize()];
        StreamFormat format =
                new StreamFormat(Math.round(in.getSampleRate()), in.getChannels(), channelMask, pcm.sampleType());
        try {
            encoder = LapwingEncoder.open(
                    produced, format, metadata, options.withLength(-1).withInterruptible(false));
        } catch (IOException overALimit) {
            throw new IllegalArgumentException(overALimit.getMessage(), overALimit);
        }
    }

    @Override
    public int read() throws IOException {
        return fill() ? ready.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int count) throws IOException {
        Objects.checkFromIndexSize(offset, count, target.length);
        if (count > 0 && !fill()) {
            return -1;
        }
        int copied = Math.min(count, ready.remaining());
        ready.get(target, offset, copied);
        return copied;
    }

    @Override
    public int available() {
        return ready.remaining();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private boolean fill() throws IOException {
        if (!ready.hasRemaining()) {
            while (produced.size() == 0 && !finished) {
                encodeMore();
            }
            ready = ByteBuffer.wrap(produced.toByteArray());
            produced.reset();
        }
        return ready.hasRemaining();
    }

    private void encodeMore() throws IOException {
        int count = readSource();
        if (count < 0) {
            encoder.finish();
            finished = true;
            return;
        }
        int frames = count / source.getFormat().getFrameSize();
        pcm.unpack(bytes, frames * source.getFormat().getChannels(), samples);
        encoder.write(samples, 0, frames);
    }

    /**
     * Returns -1 also for a line that is stopped or closed, which only ever says 0. One 0 is no end, though: a stream
     * says that for part of a frame, a line when it is flushed, and some decoders while they read their headers.
     */
    private int readSource() throws IOException {
        int widestFrame = Long.BYTES * source.getFormat().getChannels();
        for (int empty = 0; empty < widestFrame + PATIENCE_MILLIS; empty++) {
            int count = source.read(bytes);
            if (count != 0) {
                return count;
            }
            if (empty >= widestFrame) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            }
        }
        return -1;
    }
}
