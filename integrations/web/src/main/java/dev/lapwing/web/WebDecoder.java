package dev.lapwing.web;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Limits;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Float32Array;
import org.teavm.jso.typedarrays.Int8Array;

/** The decoder as {@code lapwing/decoder.js} sees it. Frames are doubles, which hold every length exactly. */
public final class WebDecoder {
    /** The samples of one read: enough that crossing into JavaScript costs little, and few enough for the cache. */
    private static final int BLOCK_SAMPLES = 8192;

    // All decoders share these, as there is one thread and JavaScript takes each block before it asks for the next.
    private static final float[] BLOCK = new float[BLOCK_SAMPLES];

    /** JavaScript cannot see into a WasmGC array, but it can into a direct buffer. */
    private static final FloatBuffer VISIBLE = ByteBuffer.allocateDirect(Float.BYTES * BLOCK_SAMPLES)
            .order(ByteOrder.nativeOrder())
            .asFloatBuffer();

    private final LapwingDecoder decoder;
    private final int channels;
    private final long frames;

    private WebDecoder(byte[] file, DecoderOptions options) throws IOException {
        decoder = LapwingDecoder.open(file, options);
        channels = decoder.format().channels();
        long stated = decoder.info().frames();
        frames = stated < 0 || options.salvage() ? measure(LapwingDecoder.open(file, options)) : stated;
    }

    /** Damage may have taken the length, or the audio that it promises. */
    private static long measure(LapwingDecoder scout) throws IOException {
        scout.seek(Limits.MAX_FRAMES);
        return scout.position();
    }

    /** Mixes down to one or two channels, or keeps the file's own for 0. */
    @JSExport
    public static WebDecoder open(Int8Array file, int channels, boolean salvage) throws IOException {
        Downmix downmix = channels == 0 ? Downmix.NONE : channels == 1 ? Downmix.MONO : Downmix.STEREO;
        try {
            return new WebDecoder(
                    file.copyToJavaArray(),
                    DecoderOptions.DEFAULT.withDownmix(downmix).withSalvage(salvage));
        } catch (IOException e) {
            throw Errors.translate(e);
        }
    }

    @JSExport
    public JSObject info() {
        return Values.info(decoder.format(), decoder.info(), frames);
    }

    /**
     * Returns at most so many frames, interleaved, in memory that the next read reuses; or null at the end.
     * A caller that has all that it wants asks for none, and so learns of damage after the audio.
     */
    @JSExport
    public @Nullable Float32Array read(double wanted) throws IOException {
        try {
            int room = BLOCK_SAMPLES / channels;
            int count = decoder.read(BLOCK, 0, (int) Math.max(1, Math.min(wanted, room)));
            return count < 0 || wanted == 0 ? null : show(count * channels);
        } catch (IOException e) {
            throw Errors.translate(e);
        }
    }

    private static Float32Array show(int samples) {
        VISIBLE.clear().put(BLOCK, 0, samples);
        Float32Array whole = Float32Array.fromJavaBuffer(VISIBLE);
        return new Float32Array(whole.getBuffer(), whole.getByteOffset(), samples);
    }

    @JSExport
    public void seek(double frame) throws IOException {
        try {
            decoder.seek((long) frame);
        } catch (IOException e) {
            throw Errors.translate(e);
        }
    }

    @JSExport
    public void setLooping(boolean looping) throws IOException {
        try {
            decoder.setLooping(looping);
        } catch (IOException e) {
            throw Errors.translate(e);
        }
    }

    @JSExport
    public double position() {
        return (double) decoder.position();
    }

    @JSExport
    public double positionAfter(double start, double played) {
        return (double) decoder.positionAfter((long) start, (long) played);
    }

    /** Refuses a number of frames whose samples would take more than so many bytes. */
    @JSExport
    public void checkSize(double wanted, double maxBytes) throws IOException {
        long bytes = Math.round(wanted) * channels * Float.BYTES;
        if (bytes > (long) maxBytes) {
            throw Errors.translate(
                    new LimitExceededException("size of the decoded audio in bytes", bytes, (long) maxBytes));
        }
    }

    @JSExport
    public JSObject damage() {
        return Values.damage(decoder.damage());
    }
}
