package dev.lapwing.vectors.quality;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Mix;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;

/** Planar audio, encoded in memory through the public API. */
public final class RoundTrip {
    private final byte[] stream;

    private RoundTrip(byte[] stream) {
        this.stream = stream;
    }

    /** Encodes channels that belong to the speakers of {@code channelMask}, or to none if it is 0. */
    public static RoundTrip of(int sampleRate, int channelMask, EncoderOptions options, float[]... channels) {
        StreamFormat format = new StreamFormat(sampleRate, channels.length, channelMask, SampleType.FLOAT32);
        return of(format, Metadata.EMPTY, options, channels);
    }

    /** Encodes channels with their metadata. */
    public static RoundTrip of(StreamFormat format, Metadata metadata, EncoderOptions options, float[]... channels) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (LapwingEncoder encoder = LapwingEncoder.open(out, format, metadata, options)) {
            encoder.write(Mix.interleaved(channels), 0, channels[0].length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new RoundTrip(out.toByteArray());
    }

    /** The size of the whole stream in bytes. */
    public int size() {
        return stream.length;
    }

    public ByteBuffer stream() {
        return ByteBuffer.wrap(stream).asReadOnlyBuffer();
    }

    /** The decoded channels. */
    public float[][] decoded() {
        try (LapwingDecoder decoder = LapwingDecoder.open(stream())) {
            int frames = Math.toIntExact(decoder.info().frames());
            int channels = decoder.format().channels();
            float[] samples = new float[frames * channels];
            decoder.read(samples, 0, frames);
            return Mix.planar(samples, channels);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
