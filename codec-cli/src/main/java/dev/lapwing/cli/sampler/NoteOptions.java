package dev.lapwing.cli.sampler;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.ReadOptions;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.internal.NoteInspector;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The sample to work on, as a picocli mixin. */
final class NoteOptions {
    /** A smaller frame was surely meant as seconds. */
    private static final int EARLIEST_LIKELY_RELEASE = 60;

    @Parameters(paramLabel = "SAMPLE", description = "A recorded note, such as a .wav or .lpw; - is standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--release",
            paramLabel = "FRAME",
            description = "Where the release starts (default: the sample's last cue).")
    private @Nullable Long release;

    @Mixin
    private ReadOptions reading = new ReadOptions();

    Path file() {
        return file;
    }

    Note read(Terminal terminal) {
        String name = Input.of(file).name();
        try (AudioInput input = reading.open(file, terminal)) {
            float[][] audio = input.readAll();
            Note note = new Note(name, audio, input.format(), withRelease(input.metadata(), audio));
            if (!note.layout().hasRelease()) {
                String where = note.metadata().cues().isEmpty() ? "" : " between its loop's start and its end";
                throw new Failure(
                        name + ": has no release cue" + where + "; say where the release starts with --release FRAME");
            }
            if (release != null && release < EARLIEST_LIKELY_RELEASE) {
                terminal.warn("--release " + release, "is in frames, so the release starts almost at once");
            }
            return note;
        } catch (IOException | IllegalArgumentException e) {
            throw Failure.of(name, e);
        }
    }

    private Metadata withRelease(Metadata metadata, float[][] audio) {
        if (release == null) {
            return metadata;
        }
        int frames = audio[0].length;
        NoteInspector layout = new NoteInspector(audio, metadata);
        if (release <= layout.loopStart() || release >= frames) {
            throw new IllegalArgumentException("--release must lie after frame " + layout.loopStart()
                    + (layout.hasLoop() ? ", where the loop starts," : "") + " and before the end at frame " + frames);
        }
        return metadata.toBuilder().cues(List.of(Cue.of(release, ""))).build();
    }
}
