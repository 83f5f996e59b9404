package dev.lapwing.io.pcm;

import dev.lapwing.model.SampleType;

/** A way to store audio as blocks of a fixed size. For PCM, a block is one frame. */
public interface Coding {
    int channels();

    int blockBytes();

    /** Returns how many frames one block holds if it has only {@code bytes} of its bytes. */
    int framesInBlock(int bytes);

    /** Returns the narrowest type that holds the decoded samples. */
    SampleType sampleType();

    /** Decodes the first {@code length} bytes, which begin a block, into {@code framesIn(length)} frames. */
    void decode(byte[] in, int length, float[] out);

    default long framesIn(long bytes) {
        return bytes / blockBytes() * framesInBlock(blockBytes()) + framesInBlock((int) (bytes % blockBytes()));
    }
}
