package dev.lapwing.cli.compare;

import dev.lapwing.cli.common.Scratch;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** Writes float WAV files into a folder. */
record Wavs(Path folder, int sampleRate) {
    Path write(String name, float[]... channels) throws IOException {
        return write(name, Metadata.EMPTY, channels);
    }

    Path write(String name, Metadata metadata, float[]... channels) throws IOException {
        Path file = folder.resolve(name);
        var format = new StreamFormat(sampleRate, channels.length, 0, SampleType.FLOAT32);
        try (var out = Files.newOutputStream(file)) {
            var writer = WavWriter.open(out, format, OptionalLong.of(channels[0].length), metadata);
            writer.write(Mix.interleaved(channels), 0, channels[0].length);
            writer.finish();
        }
        return file;
    }

    Track track(String name, float[]... channels) throws IOException {
        return Track.of(name, write(name, channels), InputOptions.DEFAULT, OptionalDouble.empty());
    }

    Comparison compare(float[] original, float[] coded) throws IOException {
        return Comparison.of(
                AlignedPair.lineUp(track("original.wav", original), track("coded.wav", coded)), Scratch.near(folder));
    }

    static float[] delayed(float[] signal, int frames) {
        float[] delayed = new float[signal.length + frames];
        int skipped = Math.max(0, -frames);
        System.arraycopy(signal, skipped, delayed, Math.max(0, frames), signal.length - skipped);
        return delayed;
    }

    static float[] plus(float[] a, float[] b) {
        return Mix.sum(new float[][] {a, b}, 1, 1);
    }

    /** Adds a tenth of a second of noise at 8 kHz. */
    static void addBurst(float[] signal, double seconds, double rms) {
        float[] burst = new Signals(8000, 800).whiteNoise(rms, 9);
        for (int i = 0; i < burst.length; i++) {
            signal[(int) (seconds * 8000) + i] += burst[i];
        }
    }
}
