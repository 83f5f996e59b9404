package dev.lapwing.jme;

import com.jme3.asset.AssetInfo;
import com.jme3.asset.AssetLoadException;
import com.jme3.asset.AssetManager;
import com.jme3.audio.AudioData;
import com.jme3.audio.AudioKey;
import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.model.Downmix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.logging.Logger;

/** The bytes of a .lpw asset, and the form in which the engine takes its audio: 16 bits, mono or stereo. */
final class EncodedAsset {
    private static final int MOST_CHANNELS = 2;
    private static final int COPY_BYTES = 16_384;

    private static final Logger LOGGER = Logger.getLogger(LapwingLoader.class.getName());

    /** The engine ends its audio thread by an interrupt, which is no fault of the stream. */
    private static final DecoderOptions OPTIONS = DecoderOptions.DEFAULT.withInterruptible(false);

    final String name;
    final StreamInfo info;
    private final byte[] bytes;
    private volatile boolean warned;

    private EncodedAsset(String name, byte[] bytes) throws IOException {
        this.name = name;
        this.bytes = bytes;
        try (LapwingDecoder decoder = LapwingDecoder.open(bytes, OPTIONS)) {
            info = decoder.info();
            // Only the end shows whether the file was cut short, and so whether its length is true.
            decoder.seek(Long.MAX_VALUE);
            decoder.read(new short[info.format().channels()], 0, 1);
        }
    }

    /** Reads an asset, and refuses one that is foreign or whose header or end is damaged. */
    static EncodedAsset read(AssetInfo asset) throws IOException {
        // Android has InputStream.readAllBytes only from API level 33.
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] block = new byte[COPY_BYTES];
        try (InputStream in = asset.openStream()) {
            for (int count; (count = in.read(block)) >= 0; ) {
                all.write(block, 0, count);
            }
        }
        return new EncodedAsset(asset.getKey().getName(), all.toByteArray());
    }

    /** Loads an asset through {@link LapwingLoader}. */
    static EncodedAsset load(AssetManager assets, AudioKey streamKey) {
        if (assets.loadAudio(streamKey) instanceof LapwingStream loaded) {
            return loaded.encoded;
        }
        throw new AssetLoadException(
                streamKey.getName() + " was not loaded by LapwingLoader; give it to a plain AudioNode");
    }

    /** Opens a decoder that throws at damage. */
    LapwingDecoder openStrictly() throws IOException {
        return LapwingDecoder.open(bytes, options());
    }

    /** Opens a decoder that gives silence for damage. */
    LapwingDecoder openSalvaging() throws IOException {
        return LapwingDecoder.open(bytes, options().withSalvage(true));
    }

    void warnOfDamage(LapwingDecoder decoder) {
        if (!warned && !decoder.damage().isEmpty()) {
            warn("is damaged, and silence stands for what is lost: "
                    + decoder.damage().get(0).cause());
        }
    }

    /** Logs the first fault alone. */
    void warn(String fault) {
        if (!warned) {
            LOGGER.warning(name + " " + fault);
        }
        warned = true;
    }

    void describe(AudioData data) {
        data.setupFormat(channels(), Short.SIZE, info.format().sampleRate());
    }

    int frameBytes() {
        return channels() * Short.BYTES;
    }

    int channels() {
        return Math.min(MOST_CHANNELS, info.format().channels());
    }

    private DecoderOptions options() {
        return OPTIONS.withDownmix(info.format().channels() > MOST_CHANNELS ? Downmix.STEREO : Downmix.NONE);
    }
}
