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
    private final int first;

    private RoundTrip(byte[] stream, int first) {
        this.first = first;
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
        return new RoundTrip(out.toByteArray(), 0);
    }

    /** The same stream, of which only the frames from one on are decoded. */
    public RoundTrip from(int frame) {
        return new RoundTrip(stream, frame);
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
        return decode((decoder, samples, frames) -> decoder.read(samples, 0, frames));
    }

    /** The channels as 16-bit output has them, where full scale is 1. */
    public float[][] decodedToSixteenBits() {
        return decode((decoder, samples, frames) -> {
            short[] integers = new short[samples.length];
            decoder.read(integers, 0, frames);
            for (int i = 0; i < samples.length; i++) {
                samples[i] = integers[i] / 32_768f;
            }
        });
    }

    private interface Reading {
        void read(LapwingDecoder decoder, float[] samples, int frames) throws IOException;
    }

    private float[][] decode(Reading reading) {
        try (LapwingDecoder decoder = LapwingDecoder.open(stream())) {
            int frames = Math.toIntExact(decoder.info().frames()) - first;
            int channels = decoder.format().channels();
            float[] samples = new float[frames * channels];
            decoder.seek(first);
            reading.read(decoder, samples, frames);
            return Mix.planar(samples, channels);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
