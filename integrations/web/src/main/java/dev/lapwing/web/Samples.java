package dev.lapwing.web;

import dev.lapwing.decode.FrameRun;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.teavm.jso.typedarrays.Float32Array;

/** The block in which samples go to JavaScript. All share it, as there is one thread and each block is taken at once. */
final class Samples {
    /** Enough that crossing into JavaScript costs little, and few enough for the cache. */
    static final float[] BLOCK = new float[8192];

    /** JavaScript cannot see into a WasmGC array, but it can into a direct buffer. */
    private static final FloatBuffer VISIBLE = ByteBuffer.allocateDirect(Float.BYTES * BLOCK.length)
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();

    private Samples() {}

    /** Returns the block's first samples, in memory that the next call reuses. */
    static Float32Array show(int samples) {
        VISIBLE.clear().put(BLOCK, 0, samples);
        return view(samples);
    }

    /** Returns a run's channels one after another, in the same memory. */
    static Float32Array show(FrameRun run) {
        VISIBLE.clear();
        for (float[] channel : run.channels()) {
            VISIBLE.put(channel, run.from(), run.frames());
        }
        return view(VISIBLE.position());
    }

    private static Float32Array view(int samples) {
        Float32Array whole = Float32Array.fromJavaBuffer(VISIBLE);
        return new Float32Array(whole.getBuffer(), whole.getByteOffset(), samples);
    }
}
