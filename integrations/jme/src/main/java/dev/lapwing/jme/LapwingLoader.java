package dev.lapwing.jme;

import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetLoader;
import com.jme3.audio.AudioBuffer;
import com.jme3.audio.AudioData;
import com.jme3.audio.AudioKey;
import com.jme3.util.BufferUtils;
import dev.lapwing.LapwingDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Loads .lpw for an {@code AudioNode}, buffered or streamed as its {@link AudioKey} says.
 *
 * <pre>{@code
 * assetManager.registerLoader(LapwingLoader.class, "lpw");
 * }</pre>
 *
 * <p>More than two channels are mixed down to stereo. A stream keeps the file's bytes in memory, so it can seek and loop
 * with or without the key's stream cache.
 */
public final class LapwingLoader implements AssetLoader {
    /** Makes a loader. The asset manager does that, once for each thread that loads. */
    public LapwingLoader() {}

    @Override
    public AudioData load(AssetInfo asset) throws IOException {
        if (!(asset.getKey() instanceof AudioKey key)) {
            throw new IllegalArgumentException(asset.getKey() + " is audio, and must be loaded with an AudioKey");
        }
        EncodedAsset encoded = EncodedAsset.read(asset);
        return key.isStream() ? new LapwingStream(encoded) : buffer(encoded);
    }

    private static AudioBuffer buffer(EncodedAsset encoded) throws IOException {
        // The engine fails on a buffer without a frame, so an empty file becomes one frame of silence.
        long bytes = Math.max(1, encoded.info.frames()) * encoded.frameBytes();
        if (bytes > Integer.MAX_VALUE) {
            throw new IOException("the audio is too long for a buffer; stream it");
        }
        ByteBuffer samples = BufferUtils.createByteBuffer((int) bytes);
        try (LapwingDecoder decoder = encoded.openStrictly()) {
            int frames = 0;
            while (samples.hasRemaining() && frames >= 0) {
                frames = decoder.read(samples);
            }
        }
        samples.clear();
        AudioBuffer buffer = new AudioBuffer();
        encoded.describe(buffer);
        buffer.updateData(samples);
        return buffer;
    }
}
