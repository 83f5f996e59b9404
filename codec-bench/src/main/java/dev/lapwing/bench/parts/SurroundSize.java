package dev.lapwing.bench.parts;

import dev.lapwing.EncoderOptions;
import dev.lapwing.bench.material.Clip;
import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.material.Workspace;
import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.UnsupportedAudioException;
import dev.lapwing.vectors.quality.JointCoding;
import dev.lapwing.vectors.quality.RoundTrip;
import dev.lapwing.vectors.signals.Levels;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Scene;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What coding channels together saves: over separate mono streams, and over Opus. Nothing here is timed. */
final class SurroundSize {
    private static final int SOURCES = 6;
    private static final int SOURCE_FRAMES = 5 * Workspace.RATE;

    /** The range of bit rates that opusenc takes, in kb/s for each channel. */
    private static final int OPUS_LEAST = 6;

    private static final int OPUS_MOST = 256;

    private static final int OPUSDEC_CHANNELS = 8;

    private SurroundSize() {}

    static void run(Workspace workspace) throws IOException {
        List<float[][]> casts = casts(workspace);
        for (Scene scene : Scene.values()) {
            besideMono(scene, casts);
        }
        Optional<Path> folder = workspace.multichannelFolder();
        if (folder.isPresent()) {
            for (Path file : Clip.list(folder.get())) {
                Optional<Clip> clip = readSurround(file);
                if (clip.isPresent()) {
                    besideOpus(workspace, file, clip.get());
                }
            }
        }
    }

    /** The clips as mono sources of equal level, dealt out in turn to groups of six. All are played at 48 kHz. */
    private static List<float[][]> casts(Workspace workspace) throws IOException {
        List<float[]> sources = workspace.clips().stream()
                .map(clip -> Mix.mono(clip.middle(SOURCE_FRAMES)))
                .filter(source -> Levels.peak(source) > 0)
                .map(source -> Mix.withRms(source, 0.1))
                .toList();
        int groups = sources.size() / SOURCES;
        if (groups == 0) {
            throw new IOException("the scenes need " + SOURCES + " clips");
        }
        List<float[][]> casts = new ArrayList<>();
        for (int group = 0; group < (workspace.isSmokeRun() ? 1 : groups); group++) {
            float[][] cast = new float[SOURCES][];
            for (int source = 0; source < SOURCES; source++) {
                cast[source] = sources.get(group + source * groups);
            }
            casts.add(cast);
        }
        return casts;
    }

    private static void besideMono(Scene scene, List<float[][]> casts) {
        List<JointCoding> results = casts.parallelStream()
                .map(cast -> JointCoding.measure(
                        Workspace.RATE, scene.channelMask(), EncoderOptions.DEFAULT, scene.mix(cast)))
                .toList();
        DoubleSummaryStatistics sizes =
                results.stream().mapToDouble(JointCoding::sizeRatio).summaryStatistics();
        double snr =
                results.stream().mapToDouble(JointCoding::worstSnrChange).min().orElseThrow();
        String name = scene.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        Report.atMost(
                100 * scene.targetRatio(), name + ", mean of " + casts.size(), 100 * sizes.getAverage(), "% of mono");
        Report.atMost(100 * scene.targetRatio(), name + ", largest", 100 * sizes.getMax(), "% of mono");
        Report.atLeast(-1.5, name + ", worst channel's SNR over mono", snr, "dB");
    }

    /** The file's audio, if it has more than two channels and lasts half a second. */
    private static Optional<Clip> readSurround(Path file) throws IOException {
        try {
            return Optional.of(Clip.read(file)).filter(clip -> clip.format().channels() > 2 && clip.seconds() >= 0.5);
        } catch (UnsupportedAudioException | MalformedAudioException e) {
            System.err.println("skipped " + file.getFileName() + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    private static void besideOpus(Workspace workspace, Path file, Clip clip) throws IOException {
        int channels = clip.format().channels();
        System.out.printf(Locale.ROOT, "%n%s: %d channels, %.1f s%n", file.getFileName(), channels, clip.seconds());
        RoundTrip ours = RoundTrip.of(
                clip.format().sampleRate(), clip.format().channelMask(), EncoderOptions.DEFAULT, clip.channels());
        printRow("Lapwing", ours.size(), clip, ours.decoded());

        Path wav = workspace.file("surround.wav");
        Path opus = workspace.file("surround.opus");
        clip.writeWav(wav, clip.frames());
        Programs.run("opusenc", "--quiet", "--padding", 0, wav, opus);
        printOpusRow("opusenc, its default", workspace, opus, clip);

        double ourRate = ours.size() * 8e-3 / clip.seconds();
        double kilobits = Math.max(OPUS_LEAST * channels, Math.min(OPUS_MOST * channels, ourRate));
        Programs.run("opusenc", "--quiet", "--padding", 0, "--no-downmix", "--bitrate", kilobits, wav, opus);
        printOpusRow("opusenc, nearest to our rate", workspace, opus, clip);
    }

    private static void printOpusRow(String name, Workspace workspace, Path opus, Clip clip) throws IOException {
        if (clip.format().channels() > OPUSDEC_CHANNELS) {
            System.out.printf(
                    Locale.ROOT, "  %-28s %8d bytes; too many channels for opusdec%n", name, Files.size(opus));
            return;
        }
        Path back = workspace.file("surround-decoded.wav");
        Programs.run("opusdec", "--quiet", "--float", opus, back);
        printRow(name, Files.size(opus), clip, Clip.read(back).channels());
    }

    private static void printRow(String name, long bytes, Clip clip, float[][] decoded) {
        System.out.printf(Locale.ROOT, "  %-28s %8d bytes; SNR in dB:", name, bytes);
        for (int c = 0; c < decoded.length; c++) {
            float[] original = clip.channels()[c];
            double snr = Levels.snr(original, Arrays.copyOf(decoded[c], original.length));
            System.out.print(Levels.peak(original) == 0 ? " silent" : String.format(Locale.ROOT, " %6.1f", snr));
        }
        System.out.println();
    }
}
