package dev.lapwing.io;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.derived.DerivedMetadata;
import dev.lapwing.io.pcm.BitstreamGuard;
import dev.lapwing.io.pcm.CheckedSamples;
import dev.lapwing.io.pcm.MixedSamples;
import dev.lapwing.io.pcm.OpenAudio;
import dev.lapwing.io.pcm.SampleSource;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import java.io.Closeable;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An input whose header has been read.
 *
 * @param found where warnings go, and what has to know the length
 * @param metadata what is known of it by now
 */
record Opened(OpenAudio audio, MetadataCollector found, Supplier<Metadata> metadata, Closeable resource) {
    private static final int BATCH_SAMPLES = 1 << 14;

    /** Opens a source, or closes it if that fails. {@code file} is the source's, if it is an ordinary file. */
    static Opened of(ByteSource source, @Nullable Path file, InputOptions options) throws IOException {
        try {
            MetadataCollector found = new MetadataCollector(options.tagCharset(), options::warn);
            return read(source, file, options, found).mixed(options);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Warns of loops and cues that lie beyond so many frames. */
    void checkMarkers(long frames) {
        Metadata complete = metadata.get();
        long outside = complete.loops().stream()
                        .filter(loop -> loop.end() > frames)
                        .count()
                + complete.cues().stream().filter(cue -> cue.frame() > frames).count();
        if (outside > 0) {
            found.warn("has loops or cues past the end of its " + frames + " frames (" + outside + " in all)");
        }
    }

    private static Opened read(ByteSource source, @Nullable Path file, InputOptions options, MetadataCollector found)
            throws IOException {
        InputOptions.Raw raw = options.raw();
        if (raw == null && Signatures.container(source.peek(Signatures.BYTES)) == Signatures.Container.LAPWING) {
            return lapwing(source, file, found);
        }
        try {
            return checked(
                    raw == null ? Readers.byContent(source, found) : Readers.raw(source, raw, found), found, source);
        } catch (UnsupportedAudioException refusal) {
            if (!options.usesFfmpeg()) {
                throw refusal;
            }
            return foreign(new Foreign(refusal), source, file, found);
        }
    }

    private static Opened foreign(Foreign foreign, ByteSource source, @Nullable Path file, MetadataCollector found)
            throws IOException {
        try (source) {
            return checked(foreign.open(source, file, found), found, foreign);
        } catch (IOException | RuntimeException e) {
            foreign.close();
            throw e;
        }
    }

    private static Opened checked(OpenAudio audio, MetadataCollector found, Closeable resource) {
        boolean integers = !audio.lossy() && audio.format().sourceType() != SampleType.FLOAT32;
        SampleSource samples = integers
                ? new BitstreamGuard(audio.samples(), found::warn)
                : new CheckedSamples(audio.samples(), found::warn);
        return new Opened(audio.through(audio.format(), samples), found, found::build, resource);
    }

    private static Opened lapwing(ByteSource source, @Nullable Path file, MetadataCollector found) throws IOException {
        if (file != null) {
            source.close();
        }
        LapwingDecoder decoder = file == null ? LapwingDecoder.open(source) : LapwingDecoder.open(file);
        int channels = decoder.format().channels();
        float[] samples = new float[BATCH_SAMPLES];
        long frames = decoder.info().frames();
        found.setCodedSize(
                () -> Math.round(decoder.info().bitRate() * decoder.info().seconds() / Byte.SIZE));
        OpenAudio audio = new OpenAudio("Lapwing", decoder.format(), frames, frames >= 0, true, () -> {
            int count = decoder.read(samples, 0, samples.length / channels);
            return FloatBuffer.wrap(samples, 0, Math.max(0, count) * channels);
        });
        return new Opened(audio, found, () -> decoder.info().metadata(), decoder);
    }

    private Opened mixed(InputOptions options) {
        if (!MixedSamples.changes(audio.format(), options.downmix())) {
            return this;
        }
        MixedSamples.doubt(audio.format(), options.downmix()).ifPresent(options::warn);
        MixedSamples mix = new MixedSamples(audio, options.downmix());
        return new Opened(
                audio.through(mix.format(), mix), found, () -> DerivedMetadata.ofMix(metadata.get()), resource);
    }
}
