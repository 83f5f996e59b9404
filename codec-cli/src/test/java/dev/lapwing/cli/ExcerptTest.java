package dev.lapwing.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.resample.Resampler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

/** What {@code play} sends to a device is what {@code decode} writes. */
class ExcerptTest {
    @TempDir
    Path folder;

    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @ParameterizedTest
    @EnumSource
    void thePlayerKeepsToEveryOption(Loop.Direction direction) throws IOException {
        Path file = clip(
                1,
                Metadata.builder().addLoop(new Loop(3000, 3700, direction, 0)).build());
        for (String options : new String[] {
            "--start=0.5", "--loops=3 --start-frame=3100", "--loops=forever --duration=2", "--downmix=mono --frames=9"
        }) {
            assertThat(samples(file, file, Clips.RATE, options)).isEqualTo(samples(file, file, 0, options));
        }
    }

    @Test
    void aFileAndAPipeSoundAlikeAtAnotherRate() throws IOException {
        Path file = clip(1, Metadata.EMPTY);
        float[] played = samples(file, file, 48_000, "--duration=0.5");
        float[] piped = samples(Path.of("-"), file, 48_000, "--duration=0.5");
        assertThat(played).hasSize(2 * 24_000).hasSameSizeAs(piped);
        for (int i = 1000; i < played.length - 1000; i++) {
            assertThat(played[i]).isCloseTo(piped[i], within(1e-5f));
        }
    }

    @Test
    void damageIsAnErrorOrIsSalvagedAndReported() throws IOException {
        Path file = clip(8, Metadata.EMPTY);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length / 2] ^= 1;
        Files.write(file, bytes);
        assertThatThrownBy(() -> samples(file, file, Clips.RATE, "--start=0")).hasMessageContaining("--salvage");
        float[] played = samples(file, file, Clips.RATE, "--salvage");
        assertThat(err.toString(StandardCharsets.UTF_8)).hasLineCount(1);
        assertThat(played).isEqualTo(samples(file, file, 0, "--salvage"));
    }

    private Path clip(double seconds, Metadata metadata) throws IOException {
        return Clips.encoded(folder, Clips.wav(Clips.STEREO, Clips.music(seconds), metadata));
    }

    /** Plays at a rate or, for 0, reads as {@code decode} does. */
    private float[] samples(Path argument, Path file, int rate, String options) throws IOException {
        ExcerptOptions part = new ExcerptOptions();
        new CommandLine(part).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(options.split(" ", -1));
        Terminal terminal = new Terminal(new ByteArrayInputStream(Files.readAllBytes(file)), err, err, stream -> false);
        try (Excerpt excerpt = Excerpt.open(Input.of(argument), part, part.decoderOptions(), terminal)) {
            Resampler.Input audio = rate == 0 ? excerpt::read : excerpt.playedAt(rate);
            float[] all = new float[20 * Clips.RATE];
            int count = 0;
            for (int frames; (frames = audio.read(all, count, 999)) >= 0; ) {
                count += frames * excerpt.format().channels();
            }
            return Arrays.copyOf(all, count);
        }
    }
}
