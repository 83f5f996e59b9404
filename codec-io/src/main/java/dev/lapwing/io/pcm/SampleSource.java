package dev.lapwing.io.pcm;

import java.io.IOException;
import java.nio.FloatBuffer;

/** Audio that arrives in pieces of whatever size suits its format. */
public interface SampleSource {
    /** Returns the next whole frames, interleaved, or none at the end. They last until the next call. */
    FloatBuffer next() throws IOException;
}
