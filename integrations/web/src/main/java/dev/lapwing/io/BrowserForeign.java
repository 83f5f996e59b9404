package dev.lapwing.io;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.ogg.ForeignOgg;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.TrailingTags;
import dev.lapwing.web.BrowserAudio;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link Foreign}: what the command has ffmpeg decode, the page has the browser decode. */
@NullMarked
final class BrowserForeign implements Closeable {
    private static final int ID3V1_BYTES = 128;

    private final UnsupportedAudioException refusal;

    BrowserForeign(UnsupportedAudioException refusal) {
        this.refusal = refusal;
    }

    /** The source stands after any ID3 tag, which has been read. */
    OpenAudio open(ByteSource source, @Nullable Path file, MetadataCollector metadata) throws IOException {
        BrowserAudio audio = BrowserAudio.ofSource().orElseThrow(() -> refusal);
        // The browser does not say whether the codec is lossy. A lossless file is too large for the cap to matter.
        long bytes = source.remaining();
        metadata.setCodedSize(() -> bytes);
        String kind = refusal.codec().orElse("audio");
        if (kind.equals("Opus")) {
            ForeignOgg.readOpusTags(source, metadata);
        } else if (kind.equals("MP3")) {
            source.discard(bytes - ID3V1_BYTES);
            TrailingTags.read(source, metadata);
        }
        return audio.open(kind);
    }

    @Override
    public void close() {}
}
