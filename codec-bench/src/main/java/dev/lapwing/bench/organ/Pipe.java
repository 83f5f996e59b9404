package dev.lapwing.bench.organ;

import dev.lapwing.EncoderOptions;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.sampler.Sample;
import dev.lapwing.vectors.sampler.FadeMeter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** A sampled pipe: a file, and what it holds. */
@SuppressWarnings("ArrayRecordComponent") // pipes are never compared
record Pipe(byte[] file, float[][] audio, StreamFormat format, Metadata metadata) {
    static Pipe read(Path path) throws IOException {
        return of(Files.readAllBytes(path));
    }

    private static Pipe of(byte[] file) throws IOException {
        try (AudioInput input = AudioInput.open(new ByteArrayInputStream(file), InputOptions.DEFAULT)) {
            return new Pipe(file, input.readAll(), input.format(), input.metadata());
        }
    }

    /** Encodes a file, with its metadata edited, and reads the result. */
    static Pipe encode(Path path, double quality, UnaryOperator<Metadata> edit) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (AudioInput input = AudioInput.open(path)) {
            AudioFiles.encode(input, out, EncoderOptions.DEFAULT.withQuality(quality), edit);
        }
        return of(out.toByteArray());
    }

    Loop loop() {
        return metadata.loops().get(0);
    }

    Sample sample() {
        return Sample.of(audio, format, metadata);
    }

    FadeMeter fadeMeter() {
        return new FadeMeter(audio, format.sampleRate(), loop());
    }
}
