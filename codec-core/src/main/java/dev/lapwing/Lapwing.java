package dev.lapwing;

import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.ContainerWriter;
import dev.lapwing.container.FileSources;
import dev.lapwing.container.Sources;
import dev.lapwing.container.StreamSource;
import dev.lapwing.internal.AtomicFile;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;

/** Operations on whole streams. They are safe to call from any thread, and leave the caller's streams open. */
public final class Lapwing {
    private static final int VERIFY_FRAMES = 1024;

    private Lapwing() {}

    /** Reads both ends of a file and decodes nothing. Damage there is thrown; {@link #verify} finds the rest. */
    public static StreamInfo info(Path file) throws IOException {
        try (StreamSource source = FileSources.of(file)) {
            return new StreamInfo(new ContainerReader(source).readSummary());
        }
    }

    /** Reads a stream to its end and decodes nothing. Damage is thrown. */
    public static StreamInfo info(InputStream in) throws IOException {
        return new StreamInfo(new ContainerReader(Sources.of(in, false)).readSummary());
    }

    /** Verifies a file on the caller's thread. */
    public static Verification verify(Path file) throws IOException {
        return verify(file, DecoderOptions.DEFAULT);
    }

    /**
     * Checks every byte of a file and decodes every packet, with the options' executor and listener.
     *
     * @throws dev.lapwing.error.DamagedStreamException only if the header and its copy are both lost
     */
    public static Verification verify(Path file, DecoderOptions options) throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(file, forVerifying(options))) {
            return readThrough(decoder);
        }
    }

    /** Verifies a stream on the caller's thread. */
    public static Verification verify(InputStream in) throws IOException {
        return verify(in, DecoderOptions.DEFAULT);
    }

    /**
     * Checks every byte of a stream and decodes every packet, with the options' executor and listener.
     *
     * @throws dev.lapwing.error.DamagedStreamException only if the header is lost
     */
    public static Verification verify(InputStream in, DecoderOptions options) throws IOException {
        return readThrough(LapwingDecoder.open(Sources.of(in, false), forVerifying(options)));
    }

    /**
     * Replaces all of a file's metadata, atomically, and keeps its packets byte for byte. To change only some, start
     * from {@code info(file).metadata().toBuilder()}, which also keeps the chunks that this version does not know.
     */
    public static void retag(Path file, Metadata metadata) throws IOException {
        try (AtomicFile out = AtomicFile.revise(file)) {
            retag(file, out.stream(), metadata);
            out.commit();
        }
    }

    /** Writes a copy of a file with all of its metadata replaced, and its packets byte for byte. */
    public static void retag(Path file, OutputStream out, Metadata metadata) throws IOException {
        ContainerWriter.check(metadata, Metadata.EMPTY);
        try (StreamSource source = FileSources.of(file)) {
            new ContainerReader(source).copyWith(metadata, out);
        }
    }

    private static DecoderOptions forVerifying(DecoderOptions options) {
        return options.withSalvage(true).withDownmix(Downmix.NONE);
    }

    private static Verification readThrough(LapwingDecoder decoder) throws IOException {
        float[] discarded = new float[VERIFY_FRAMES * decoder.format().channels()];
        int frames;
        do {
            frames = decoder.read(discarded, 0, VERIFY_FRAMES);
        } while (frames >= 0);
        return new Verification(decoder.info(), decoder.damage());
    }
}
