package dev.lapwing.spi.stream;

import dev.lapwing.StreamInfo;
import java.util.HashMap;
import java.util.Map;
import javax.sound.sampled.AudioFormat;

/** What the reader delivers: 16-bit signed little-endian PCM, the one kind that every {@code Clip} takes as it is. */
final class DecodedFormat extends AudioFormat {
    DecodedFormat(StreamInfo info, long bytes) {
        super(
                Encoding.PCM_SIGNED,
                info.format().sampleRate(),
                Short.SIZE,
                info.format().channels(),
                Short.BYTES * info.format().channels(),
                info.format().sampleRate(),
                false,
                propertiesOf(info, bytes));
    }

    private static Map<String, Object> propertiesOf(StreamInfo info, long bytes) {
        Map<String, Object> properties = new HashMap<>();
        properties.put("vbr", true);
        properties.put(SoundProperties.CHANNEL_MASK, info.format().channelMask());
        if (info.bitRate() >= 0) {
            properties.put(SoundProperties.BIT_RATE, info.bitRate());
        } else if (bytes >= 0 && info.frames() > 0) {
            properties.put(SoundProperties.BIT_RATE, (int) (8 * bytes / info.seconds()));
        }
        return properties;
    }
}
