package dev.lapwing.cli.demo;

import dev.lapwing.EncoderOptions;
import dev.lapwing.batch.plan.FileNames;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.common.Text;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Shows the main job to someone who has no audio file at hand. */
@Command(
        name = "demo",
        header = "Synthesise a few seconds of music, encode it and decode it.",
        footerHeading = "%nExamples:%n",
        footer = {"  lapwing demo", "  lapwing demo -o demo/"})
public final class DemoCommand implements Runnable {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where to put the three files (default: a new temporary folder).")
    private @Nullable Path output;

    @Option(
            names = {"-f", "--force"},
            description = "Replace files that exist.")
    private boolean force;

    private final Terminal terminal;

    /** Creates the command. */
    public DemoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Path chosen = output;
        Path folder = chosen == null
                ? Failure.about("the temporary folder", () -> Files.createTempDirectory("lapwing-demo-"))
                : Output.makeFolder(chosen);
        try {
            demonstrate(folder.resolve("original.wav"), folder.resolve("demo.lpw"), folder.resolve("decoded.wav"));
        } catch (IOException e) {
            throw Failure.of(folder, e);
        }
    }

    private void demonstrate(Path original, Path coded, Path decoded) throws IOException {
        for (Path file : List.of(original, coded, decoded)) {
            Output.check(file, FileNames.extension(file.toString()), force);
        }
        for (Path file : List.of(original, coded, decoded)) {
            Files.deleteIfExists(file);
        }
        double seconds = synthesise(original);
        AudioFiles.encode(original, coded);
        AudioFiles.decode(coded, decoded);

        terminal.println(Text.format(
                "Made %.1f s of stereo music, encoded it at quality %.0f and decoded it:",
                seconds, EncoderOptions.DEFAULT.quality()));
        for (Path file : List.of(original, coded, decoded)) {
            long bytes = Files.size(file);
            terminal.println(
                    Text.format("  %9s %7.1f kb/s  %s", Sizes.format(bytes), bytes * 8 / seconds / 1000, file));
        }
        terminal.println(Text.format(
                "The size ratio is %.1f:1 and the signal-to-noise ratio %.1f dB.",
                (double) Files.size(original) / Files.size(coded), snr(original, decoded)));
        terminal.println("Hear it, or take a blind test:");
        terminal.println("  lapwing play " + word(coded));
        terminal.println("  lapwing compare " + word(original) + " " + word(coded) + " --html report.html");
    }

    private double synthesise(Path file) throws IOException {
        float[] samples = Tune.play();
        int frames = samples.length / Tune.CHANNELS;
        Metadata tags = Metadata.builder().addTag("title", "Lapwing demo").build();
        try (Output out = Output.open(file, "wav", false, terminal)) {
            WavWriter wav = out.wav(StreamFormat.of(Tune.RATE, Tune.CHANNELS), OptionalLong.of(frames), tags);
            wav.write(samples, 0, frames);
            wav.finish();
            out.commit();
        }
        return (double) frames / Tune.RATE;
    }

    private static double snr(Path original, Path decoded) throws IOException {
        try (AudioInput first = AudioInput.open(original);
                AudioInput second = AudioInput.open(decoded)) {
            float[][] a = first.readAll();
            float[][] b = second.readAll();
            double signal = 0;
            double noise = 0;
            for (int channel = 0; channel < a.length; channel++) {
                for (int i = 0; i < a[channel].length; i++) {
                    double error = a[channel][i] - b[channel][i];
                    signal += a[channel][i] * a[channel][i];
                    noise += error * error;
                }
            }
            return 10 * Math.log10(signal / noise);
        }
    }

    private static String word(Path file) {
        return Text.shellWord(file.toString());
    }
}
