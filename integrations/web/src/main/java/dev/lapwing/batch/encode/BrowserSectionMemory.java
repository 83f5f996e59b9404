package dev.lapwing.batch.encode;

import dev.lapwing.EncoderOptions;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import org.jspecify.annotations.NullMarked;

/** Stands in for {@link SectionMemory}. The page has one encoder, which need not wait for its turn. */
@NullMarked
final class BrowserSectionMemory {
    private BrowserSectionMemory() {}

    static long holding(AudioInput audio, StreamFormat format, EncoderOptions options, SectionMemory.Encoding encoding)
            throws IOException {
        return encoding.run();
    }
}
