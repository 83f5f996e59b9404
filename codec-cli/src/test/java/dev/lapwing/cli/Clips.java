package dev.lapwing.cli;

import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.MetadataScope;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Small audio files for the commands to work on. */
final class Clips {
    static final int RATE = 16_000;
    static final StreamFormat STEREO = StreamFormat.of(RATE, 2);

    private Clips() {}

    static float[][] music(double seconds) {
        return Music.band(Signals.lasting(seconds, RATE), 1);
    }

    static byte[] wav(StreamFormat format, float[][] channels, Metadata metadata) throws IOException {
        var bytes = new ByteArrayOutputStream();
        WavWriter wav = WavWriter.open(bytes, format, OptionalLong.of(channels[0].length), metadata);
        wav.write(Mix.interleaved(channels), 0, channels[0].length);
        wav.finish();
        return bytes.toByteArray();
    }

    static byte[] wav(double seconds) throws IOException {
        return wav(STEREO, music(seconds), Metadata.EMPTY);
    }

    static Path write(Path file, byte[] content) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, content);
    }

    /** Encodes the WAV and returns {@code clip.lpw} in the folder. */
    static Path encoded(Path folder, byte[] wav) {
        Path lpw = folder.resolve("clip.lpw");
        Run.piped(wav, "encode", "-", "-o", lpw, "--metadata=all").succeeds();
        return lpw;
    }

    /** Decodes with the given options and opens the result. */
    static AudioInput decoded(Path lpw, Object... options) throws IOException {
        Path wav = Files.createTempFile(lpw.getParent(), "decoded", ".wav");
        Run.lapwing(Stream.concat(Stream.of("decode", lpw, "-o", wav, "--force"), Stream.of(options))
                        .toArray())
                .succeeds();
        return AudioInput.open(wav, InputOptions.DEFAULT.withMetadata(MetadataScope.ALL));
    }

    static float[][] samples(AudioInput audio) throws IOException {
        try (audio) {
            return audio.readAll();
        }
    }

    /** The names of all files below a folder, hidden ones too. */
    static List<String> tree(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString().replace('\\', '/'))
                    .sorted()
                    .toList();
        }
    }
}
