package dev.lapwing.cli.sampler;

import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.OutputOptions;
import dev.lapwing.cli.common.Seconds;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.common.Text;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Metadata;
import dev.lapwing.sampler.Voice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Plays one note into a WAV file. */
@Command(
        name = "render",
        header = "Play one note of a sample into a WAV file.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  lapwing render pipe.lpw --hold 5 -o note.wav",
            "  lapwing render pipe.wav --hold 5 --no-align -o plucked.wav",
            "  lapwing render flute.wav --release 96000 --hold 0.8 --fade 50 -o note.wav"
        })
public final class RenderCommand implements Runnable {
    private static final int BLOCK_FRAMES = 4096;

    private final Terminal terminal;

    @Mixin
    private NoteOptions source = new NoteOptions();

    @Option(
            names = "--hold",
            required = true,
            paramLabel = "SECONDS",
            converter = Seconds.class,
            description = "How long the key is down; the fade into the release starts then.")
    private double hold;

    @Option(names = "--fade", paramLabel = "MS", description = "The length of that fade (default: 30).")
    private double fadeMillis = 1000 * Voice.DEFAULT_FADE_SECONDS;

    @Option(names = "--no-align", description = "Enter the release at its first frame, whatever the phase.")
    private boolean unaligned;

    @Mixin
    private OutputOptions output = new OutputOptions();

    /** Makes the command. */
    public RenderCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Path target = output.path().orElseThrow(() -> new Failure("render needs a file to write: -o OUT.wav"));
        Voice voice = Failure.about("--fade", () -> new Voice(fadeMillis / 1000));
        if (fadeMillis > 0 && fadeMillis < 1) {
            terminal.warn("--fade " + fadeMillis, "is in milliseconds, such as 30");
        }
        Note note = source.read(terminal);
        long held = heldFrames(note);
        voice.noteOn(unaligned ? note.sample().withoutAlignment() : note.sample());
        try (Output out = Output.open(target, "wav", output.force(), terminal, source.file())) {
            WavWriter wav = out.wav(note.format(), OptionalLong.empty(), Metadata.EMPTY);
            float[] block = new float[BLOCK_FRAMES * note.format().channels()];
            play(voice, held, block, wav);
            voice.noteOff();
            play(voice, Long.MAX_VALUE, block, wav);
            wav.finish();
            out.commit();
        } catch (IOException e) {
            throw Failure.of(Output.name(target), e);
        }
    }

    private long heldFrames(Note note) {
        long held = Math.round(hold * note.format().sampleRate());
        if (held > Limits.MAX_FRAMES) {
            throw new Failure("--hold: a note cannot be held for more than " + Limits.MAX_FRAMES + " frames");
        }
        if (!note.layout().hasLoop() && held > note.layout().release()) {
            String end = Text.time(note.seconds(note.layout().release()));
            terminal.warn(note.name(), "has no loop, so the note runs into its release at " + end);
        }
        return held;
    }

    private static void play(Voice voice, long frames, float[] block, WavWriter wav) throws IOException {
        for (long left = frames; left > 0 && voice.isPlaying(); ) {
            int count = voice.read(block, 0, (int) Math.min(left, BLOCK_FRAMES));
            wav.write(block, 0, count);
            left -= count;
        }
    }
}
