package dev.lapwing;

import dev.lapwing.container.Timeline;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;

/** Interleaved test audio, with short ways to encode and decode it. Low sample rates make many packets cheap. */
record Clip(StreamFormat format, float[] samples) {
    static final StreamFormat STEREO = StreamFormat.of(4000, 2);
    static final int PACKET = Timeline.of(STEREO).packetFrames();
    static final int TAIL = Timeline.of(STEREO).tailFrames();
    static final EncoderOptions FAST = EncoderOptions.DEFAULT.withEffort(0);
    static final DecoderOptions SALVAGE = DecoderOptions.DEFAULT.withSalvage(true);

    static Clip of(int frames) {
        return of(STEREO, frames);
    }

    /** A different tone in each channel, over noise that swells and ebbs. */
    static Clip of(StreamFormat format, int frames) {
        Random random = new Random(frames);
        float[] samples = new float[frames * format.channels()];
        for (int i = 0; i < samples.length; i++) {
            int frame = i / format.channels();
            double tone = Math.cos(frame * (0.05 + 0.004 * (i % format.channels())));
            double noise = random.nextGaussian() * (1.2 + Math.sin(frame * 0.0007));
            samples[i] = (float) (0.4 * tone + 0.01 * noise);
        }
        return new Clip(format, samples);
    }

    int frames() {
        return samples.length / format.channels();
    }

    void writeTo(LapwingEncoder encoder) throws IOException {
        encoder.write(samples, 0, frames());
    }

    byte[] encode() {
        return encode(FAST.withLength(frames()));
    }

    byte[] encode(EncoderOptions options) {
        return encode(options, Metadata.EMPTY, Metadata.EMPTY);
    }

    byte[] encode(EncoderOptions options, Metadata early, Metadata late) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (LapwingEncoder encoder = LapwingEncoder.open(out, format, early, options)) {
            writeTo(encoder);
            encoder.addMetadata(late);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static LapwingDecoder open(byte[] stream, boolean seekable, DecoderOptions options) throws IOException {
        return seekable
                ? LapwingDecoder.open(ByteBuffer.wrap(stream), options)
                : LapwingDecoder.open(new ByteArrayInputStream(stream), options);
    }

    static LapwingDecoder open(byte[] stream) throws IOException {
        return open(stream, true, DecoderOptions.DEFAULT);
    }

    static float[] decode(byte[] stream) {
        try {
            return readAll(open(stream));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static float[] readAll(LapwingDecoder decoder) throws IOException {
        int channels = decoder.format().channels();
        float[] all = new float[0];
        int filled = 0;
        for (int count = 0; count >= 0; count = decoder.read(all, filled, (all.length - filled) / channels)) {
            filled += count * channels;
            all = Arrays.copyOf(all, 2 * filled + 1000 * channels);
        }
        return Arrays.copyOf(all, filled);
    }

    static float[] read(LapwingDecoder decoder, int frames) throws IOException {
        int channels = decoder.format().channels();
        float[] samples = new float[frames * channels];
        return Arrays.copyOf(samples, Math.max(0, decoder.read(samples, 0, frames)) * channels);
    }

    /** Returns the frames from one to another of stereo samples, as far as there are any. */
    static float[] slice(float[] stereo, long from, long to) {
        return Arrays.copyOfRange(
                stereo, (int) Math.min(stereo.length, 2 * from), (int) Math.min(stereo.length, 2 * to));
    }

    double snr(float[] decoded) {
        double signal = 0;
        double noise = 0;
        for (int i = 0; i < samples.length; i++) {
            signal += samples[i] * samples[i];
            noise += Math.pow(decoded[i] - samples[i], 2);
        }
        return 10 * Math.log10(signal / noise);
    }
}
