package dev.lapwing.jme;

import static dev.lapwing.jme.Engine.RATE;

import dev.lapwing.DecoderOptions;
import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntUnaryOperator;

/** A test's audio file, and its samples as a decoder gives them in one straight pass. */
record Asset(String name, int frames, short[] stereo) {
    static Asset write(Path folder, String name, int channels, int frames, Loop... loops) throws IOException {
        Metadata.Builder metadata = Metadata.builder().setTag("title", name);
        for (Loop loop : loops) {
            metadata.addLoop(loop);
        }
        return write(folder, name, StreamFormat.of(RATE, channels), frames, metadata.build());
    }

    /** Writes a rising tone in each channel, so that no two stretches are alike. */
    static Asset write(Path folder, String name, StreamFormat format, int frames, Metadata metadata)
            throws IOException {
        int channels = format.channels();
        float[] samples = new float[frames * channels];
        for (int i = 0; i < samples.length; i++) {
            double seconds = (double) (i / channels) / RATE;
            samples[i] = (float) (0.4 * Math.cos(2 * Math.PI * seconds * (200 + 70 * (i % channels) + 90 * seconds)));
        }
        Path file = folder.resolve(name);
        EncoderOptions quick = EncoderOptions.DEFAULT.withEffort(0);
        try (LapwingEncoder encoder = LapwingEncoder.open(file, format, metadata, quick)) {
            encoder.write(samples, 0, frames);
        }
        return read(file);
    }

    static Asset read(Path file) throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(
                file, DecoderOptions.DEFAULT.withDownmix(Downmix.STEREO).withSalvage(true))) {
            short[] stereo = decoder.readAll(Integer.MAX_VALUE);
            return new Asset(file.getFileName().toString(), stereo.length / 2, stereo);
        }
    }

    /** Returns so many frames from one on, and silence past the end. */
    short[] from(int first, int count) {
        return played(count, frame -> first + frame);
    }

    /** Returns so many frames, each from the position that a function gives for it. */
    short[] played(int count, IntUnaryOperator position) {
        short[] played = new short[2 * count];
        for (int frame = 0; frame < count; frame++) {
            int at = position.applyAsInt(frame);
            if (at < frames) {
                System.arraycopy(stereo, 2 * at, played, 2 * frame, 2);
            }
        }
        return played;
    }
}
