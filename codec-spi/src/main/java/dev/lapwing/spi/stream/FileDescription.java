package dev.lapwing.spi.stream;

import dev.lapwing.StreamInfo;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioSystem;
import org.jspecify.annotations.Nullable;

/** A file format with both a size and properties, which no constructor of the JDK's class offers. */
final class FileDescription extends AudioFileFormat {
    private final Map<String, Object> described;

    FileDescription(StreamInfo info, long bytes) {
        super(SoundNames.TYPE, intOrUnknown(bytes), new DecodedFormat(info, bytes), intOrUnknown(info.frames()));
        Map<String, Object> all = new HashMap<>(getFormat().properties());
        all.putAll(SoundProperties.ofTags(info.metadata()));
        all.put("loops", info.metadata().loops());
        all.put("cues", info.metadata().cues());
        if (info.frames() >= 0) {
            all.put("duration", Math.round(1e6 * info.seconds()));
        }
        described = Collections.unmodifiableMap(all);
    }

    @Override
    public Map<String, Object> properties() {
        return described;
    }

    @Override
    public @Nullable Object getProperty(String key) {
        return described.get(key);
    }

    private static int intOrUnknown(long value) {
        return value > Integer.MAX_VALUE ? AudioSystem.NOT_SPECIFIED : (int) value;
    }
}
