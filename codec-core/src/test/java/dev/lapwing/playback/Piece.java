package dev.lapwing.playback;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** A file and the samples that it decodes to. Low sample rates make many packets cheap. */
record Piece(byte[] file, float[] samples, int channels) {
    static final int RATE = 4000;

    /** Stereo, with a chord that differs with the length. */
    static Piece of(int frames, Metadata.Builder metadata) {
        return of(RATE, 2, frames, metadata);
    }

    static Piece of(int rate, int channels, int frames, Metadata.Builder metadata) {
        return of(rate, channels, frames, metadata, i -> {
            double angle = (double) (i / channels) / rate * (300 + frames % 97 + 40 * (i % channels));
            return 0.3 * Math.cos(angle) + 0.1 * Math.sin(2.7 * angle);
        });
    }

    static Piece of(int rate, int channels, int frames, Metadata.Builder metadata, IntToDoubleFunction sample) {
        float[] samples = new float[frames * channels];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) sample.applyAsDouble(i);
        }
        EncoderOptions options =
                EncoderOptions.DEFAULT.withEffort(0).withQuality(10).withLength(frames);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            try (LapwingEncoder encoder =
                    LapwingEncoder.open(out, StreamFormat.of(rate, channels), metadata.build(), options)) {
                encoder.write(samples, 0, frames);
            }
            LapwingDecoder.open(out.toByteArray()).read(samples, 0, frames);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Piece(out.toByteArray(), samples, channels);
    }

    static Track track(Piece... stems) {
        try {
            return Track.of(Arrays.stream(stems).map(Piece::file).toArray(byte[][]::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads until the player gives no more, or so many frames. */
    static float[] read(Player player, int frames) {
        float[] out = new float[frames * player.channels()];
        return Arrays.copyOf(out, Math.max(0, player.read(out, 0, frames)) * player.channels());
    }

    static float[] join(float[]... parts) {
        float[] all = {};
        for (float[] part : parts) {
            all = Arrays.copyOf(all, all.length + part.length);
            System.arraycopy(part, 0, all, all.length - part.length, part.length);
        }
        return all;
    }

    Track track() {
        return track(this);
    }

    float[] part(int from, int to) {
        return Arrays.copyOfRange(samples, from * channels, to * channels);
    }
}
