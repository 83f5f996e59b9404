package dev.lapwing.io;

import dev.lapwing.EncoderOptions;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;

/** Mono files from a formula, and their encoding. */
final class Takes {
    private Takes() {}

    static Path wav(Path folder, int rate, int frames, IntToDoubleFunction signal, Metadata metadata)
            throws IOException {
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) {
            samples[i] = (float) signal.applyAsDouble(i);
        }
        Path file = Files.createTempFile(folder, "take", ".wav");
        try (OutputStream out = Files.newOutputStream(file)) {
            StreamFormat format = new StreamFormat(rate, 1, 0x4, SampleType.FLOAT32);
            WavWriter wav = WavWriter.open(out, format, OptionalLong.of(frames), metadata);
            wav.write(samples, 0, frames);
            wav.finish();
        }
        return file;
    }

    static Path encoded(Path source, EncoderOptions options, Adjustments adjustments, List<String> warnings)
            throws IOException {
        Path lpw = Files.createTempFile(source.getParent(), "take", ".lpw");
        try (AudioInput in = AudioInput.open(source, Reading.EVERYTHING.withWarnings(warnings::add));
                OutputFile out = OutputFile.create(lpw, true)) {
            AudioFiles.encode(in, out, options, UnaryOperator.identity(), adjustments);
            out.commit();
        }
        return lpw;
    }
}
