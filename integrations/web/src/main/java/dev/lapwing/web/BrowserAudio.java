package dev.lapwing.web;

import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.nio.FloatBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.typedarrays.Float32Array;

/** The samples of a file that only the browser can decode. They stay in JavaScript's memory. */
public final class BrowserAudio {
    private static final int BATCH_FRAMES = 4096;
    private static final int QUAD = 0x33;
    private static final int FIVE_POINT_ONE = 0x3F;

    private static @Nullable BrowserAudio ofSource;

    private final int sampleRate;
    private final JSArray<Float32Array> channels;

    BrowserAudio(int sampleRate, JSArray<Float32Array> channels) {
        this.sampleRate = sampleRate;
        this.channels = channels;
    }

    /** Returns those of the page's one source, if the browser has been asked for them. */
    public static Optional<BrowserAudio> ofSource() {
        return Optional.ofNullable(ofSource);
    }

    static void setOfSource(@Nullable BrowserAudio audio) {
        ofSource = audio;
    }

    /** Starts a reading. */
    public OpenAudio open(String kind) {
        int count = channels.getLength();
        int frames = channels.get(0).getLength();
        StreamFormat format = new StreamFormat(sampleRate, count, mask(count), SampleType.INT16);
        float[] batch = new float[BATCH_FRAMES * count];
        int[] position = {0};
        return new OpenAudio(kind, format, frames, true, true, () -> {
            int length = Math.min(BATCH_FRAMES, frames - position[0]);
            for (int c = 0; c < count; c++) {
                Float32Array channel = channels.get(c);
                for (int i = 0; i < length; i++) {
                    batch[i * count + c] = channel.get(position[0] + i);
                }
            }
            position[0] += length;
            return FloatBuffer.wrap(batch, 0, length * count);
        });
    }

    /** Gives four and six channels the speakers that Web Audio plays them on. */
    private static int mask(int channels) {
        return switch (channels) {
            case 4 -> QUAD;
            case 6 -> FIVE_POINT_ONE;
            default -> OpenAudio.impliedMask(channels);
        };
    }
}
