package dev.lapwing.io;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.ffmpeg.Ffmpeg;
import dev.lapwing.io.ffmpeg.FfmpegReader;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.wav.WavReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Hands an input that our own readers have refused to ffmpeg, or says why that cannot be. */
final class Foreign implements Closeable {
    private final UnsupportedAudioException refusal;
    private final @Nullable String codec;
    private @Nullable Path copy;
    private @Nullable FfmpegReader reader;

    Foreign(UnsupportedAudioException refusal) {
        this.refusal = refusal;
        this.codec = refusal.codec().orElse(null);
    }

    /** Opens the file, or a copy of the source if there is none. The source may have been read from. */
    OpenAudio open(ByteSource source, @Nullable Path file, MetadataCollector metadata) throws IOException {
        if (WavReader.WRAPPED_MP3.equals(codec)) {
            throw new UnsupportedAudioException(
                    refusal.getMessage() + ", which does not record the encoder's delay; to take it as it is, unwrap"
                            + " it first: ffmpeg -i FILE.wav -c copy FILE.mp3",
                    "MP3");
        }
        // A stream of nothing that we know may be endless, as from a microphone.
        if (codec == null && (file == null || Files.size(file) == 0)) {
            throw refusal;
        }
        Path program = Ffmpeg.find(Objects.requireNonNullElse(System.getenv("PATH"), ""))
                .orElseThrow(() -> refused(
                        codec == null
                                ? "; other kinds need ffmpeg on the PATH"
                                : ", which needs ffmpeg: install it (apt, brew or winget install ffmpeg) and put it on"
                                        + " the PATH"));
        reader = new FfmpegReader(new Ffmpeg(program, file != null && hasName(file) ? file : copy(source)), metadata);
        try {
            return reader.open(codec != null);
        } catch (FfmpegReader.Refusal e) {
            throw refused(", and ffmpeg cannot read it: " + e.getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        if (reader != null) {
            reader.close();
        }
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }

    /** A name that is not text in this locale cannot be passed to a program. */
    private static boolean hasName(Path file) {
        try {
            return Path.of(file.toAbsolutePath().toString()).equals(file.toAbsolutePath());
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /** ffmpeg must seek to find the end of an MP3 file or the index of an MP4 file. */
    private Path copy(ByteSource source) throws IOException {
        // What has gone by of a pipe does not matter if it was only an ID3 tag.
        if (!source.rewind() && Signatures.foreign(source.peek(Signatures.BYTES)) == null) {
            throw refused(", which cannot be read from a pipe");
        }
        Path path = Files.createTempFile("lapwing", ".spool");
        copy = path;
        path.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(path)) {
            source.transferTo(out);
        }
        return path;
    }

    private UnsupportedAudioException refused(String reason) {
        return new UnsupportedAudioException(refusal.getMessage() + reason, codec);
    }
}
