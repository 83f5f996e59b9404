package dev.lapwing.io.pcm;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.FloatBuffer;

/** Decodes a run of bytes in one {@link Coding}. */
public final class BlockReader implements SampleSource {
    private static final int BATCH_BYTES = 1 << 15;

    private final InputStream in;
    private final Coding coding;
    private final byte[] bytes;
    private final float[] samples;
    private long framesLeft;

    /** Reads all of {@code in}, and takes whatever follows the first {@code maxFrames} frames for padding. */
    public BlockReader(InputStream in, Coding coding, long maxFrames) {
        this.in = in;
        this.coding = coding;
        this.framesLeft = maxFrames;
        this.bytes = new byte[Math.max(1, BATCH_BYTES / coding.blockBytes()) * coding.blockBytes()];
        this.samples = new float[(int) coding.framesIn(bytes.length) * coding.channels()];
    }

    @Override
    public FloatBuffer next() throws IOException {
        if (framesLeft == 0) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        int length = in.readNBytes(bytes, 0, bytes.length);
        coding.decode(bytes, length, samples);
        int frames = (int) Math.min(framesLeft, coding.framesIn(length));
        framesLeft -= frames;
        return FloatBuffer.wrap(samples, 0, frames * coding.channels());
    }
}
