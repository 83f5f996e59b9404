package dev.lapwing.spi.stream;

import static javax.sound.sampled.AudioSystem.NOT_SPECIFIED;

import dev.lapwing.Lapwing;
import dev.lapwing.model.Limits;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/**
 * Encodes Java Sound's streams. Every refusal is an {@link IllegalArgumentException} before anything is read.
 *
 * <p>The header should have the length, for readers that cannot seek, but a stream's own word for it is wrong once part
 * of it has been read, or when its file is cut short. So the audio is encoded first, and the header is put right after.
 */
public final class SoundWriting {
    private final InputStream encoded;
    private final boolean live;

    /** Prepares to write audio, which may be in Lapwing's encoding already. */
    public SoundWriting(AudioInputStream audio, AudioFileFormat.Type type) {
        AudioFormat format = audio.getFormat();
        live = audio.getFrameLength() == NOT_SPECIFIED;
        if (format.getEncoding().equals(SoundNames.ENCODING)) {
            encoded = audio;
        } else if (type instanceof ConfiguredType settings) {
            encoded = new EncodingStream(
                    audio, settings.options, settings.metadata, SoundProperties.toChannelMask(format));
        } else {
            encoded = byProperties(audio, format);
        }
    }

    public static boolean accepts(AudioFormat format) {
        boolean companded = (format.getEncoding().equals(AudioFormat.Encoding.ULAW)
                        || format.getEncoding().equals(AudioFormat.Encoding.ALAW))
                && format.getSampleSizeInBits() == Byte.SIZE
                && format.getFrameSize() == format.getChannels();
        return (companded || PcmFormats.describes(format))
                && format.getChannels() <= Limits.MAX_CHANNELS
                && format.getSampleRate() >= Limits.MIN_SAMPLE_RATE
                && format.getSampleRate() <= Limits.MAX_SAMPLE_RATE;
    }

    /** Returns the format of some audio once it is encoded. */
    public static AudioFormat formatFor(AudioFormat source, Map<String, Object> properties) {
        return new AudioFormat(
                SoundNames.ENCODING,
                source.getSampleRate(),
                NOT_SPECIFIED,
                source.getChannels(),
                NOT_SPECIFIED,
                NOT_SPECIFIED,
                false,
                properties);
    }

    /** Encodes as the properties of the target say. */
    public static AudioInputStream convert(AudioInputStream audio, AudioFormat target) {
        Map<String, Object> properties = new HashMap<>(target.properties());
        properties.putIfAbsent(SoundProperties.CHANNEL_MASK, SoundProperties.toChannelMask(audio.getFormat()));
        AudioFormat format = formatFor(audio.getFormat(), properties);
        return new AudioInputStream(byProperties(audio, format), format, NOT_SPECIFIED);
    }

    /** Writes a stream, as the audio arrives if its length is unknown, and returns its size. */
    public long writeTo(OutputStream out) throws IOException {
        long size = live ? encoded.transferTo(out) : spool(finished -> copy(finished, out));
        out.flush();
        return size;
    }

    /**
     * Writes a file and returns its size. Audio of unknown length is saved as it arrives, since it may be a recording.
     */
    public long writeTo(File file) throws IOException {
        if (!live) {
            return spool(finished -> {
                try (OutputStream out = new FileOutputStream(file)) {
                    return copy(finished, out);
                }
            });
        }
        long size = save(file);
        if (!file.isFile()) {
            return size;
        }
        addLength(file.toPath());
        return file.length();
    }

    private interface Delivery {
        long deliver(Path finished) throws IOException;
    }

    private long spool(Delivery delivery) throws IOException {
        Path temporary = Files.createTempFile("lapwing", ".lpw");
        try {
            save(temporary.toFile());
            addLength(temporary);
            return delivery.deliver(temporary);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private long save(File file) throws IOException {
        try (OutputStream out = new FileOutputStream(file)) {
            return encoded.transferTo(out);
        }
    }

    /**
     * Retagging writes the header afresh, with the length from the trailer. It does so through a file channel, which an
     * interrupt of this thread would close, so another thread does it.
     */
    private static void addLength(Path file) throws IOException {
        Runnable retag = () -> {
            try {
                Lapwing.retag(file, Lapwing.info(file).metadata());
            } catch (IOException e) {
                throw new CompletionException(e);
            }
        };
        try {
            CompletableFuture.runAsync(retag, task -> new Thread(task, "Lapwing writer").start())
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        }
    }

    /** Not by a channel, which an interrupt would close. Newer JDKs use one in a bare file stream's transferTo. */
    private static long copy(Path file, OutputStream out) throws IOException {
        try (InputStream in = new FilterInputStream(new FileInputStream(file.toFile())) {}) {
            return in.transferTo(out);
        }
    }

    private static InputStream byProperties(AudioInputStream audio, AudioFormat settings) {
        return new EncodingStream(
                audio,
                SoundProperties.toOptions(settings),
                SoundProperties.toTags(settings),
                SoundProperties.toChannelMask(settings));
    }
}
