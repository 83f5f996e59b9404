package dev.lapwing.bench.organ;

import dev.lapwing.EncoderOptions;
import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.vectors.sampler.FadeMeter;
import dev.lapwing.vectors.sampler.SeamMeter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Prints the tables of docs/sampler.md for a folder of WAV files that each have a loop and a release cue, and exits
 * with status 1 if a figure misses its limit. Needs {@code flac} on the path.
 */
public final class OrganReport {
    private static final int RELEASES = 300;
    private static final double DIP_LIMIT = 1;
    private static final double COST_LIMIT = 3;
    private static final int[] QUALITIES = {0, 4, 6, 10};
    private static final int[] PREDICTOR_ORDERS = {8, 16, 32};

    private final List<Path> files;
    private final List<String> misses = new ArrayList<>();

    private OrganReport(List<Path> files) {
        this.files = files;
    }

    /** Takes the folder. */
    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length != 1) {
            System.err.println("usage: OrganReport FOLDER");
            System.exit(2);
        }
        OrganReport report;
        try (Stream<Path> entries = Files.list(Path.of(args[0]))) {
            report = new OrganReport(entries.filter(file -> file.toString().endsWith(".wav"))
                    .sorted()
                    .toList());
        }
        if (report.files.isEmpty()) {
            System.err.println(args[0] + " holds no WAV files");
            System.exit(2);
        }
        report.printReleases();
        report.printLoops();
        report.misses.forEach(System.err::println);
        System.exit(report.misses.isEmpty() ? 0 : 1);
    }

    private void printReleases() throws IOException {
        print("| Worst dip, dB | Unaligned | Value and slope | Aligned .wav | Aligned .lpw | .lpw, in the loop only |");
        print("|---|--:|--:|--:|--:|--:|");
        for (Path file : files) {
            Pipe source = Pipe.read(file);
            Pipe coded = Pipe.encode(file, EncoderOptions.DEFAULT.quality(), metadata -> metadata);
            FadeMeter meter = source.fadeMeter();
            int[] holds = meter.holds(RELEASES, 1);
            int[] looping = Arrays.stream(holds)
                    .filter(held -> held >= source.loop().start())
                    .toArray();
            double fromWav = meter.worstDip(source.sample(), holds);
            double fromLpw = coded.fadeMeter().worstDip(coded.sample(), holds);
            print(
                    "| %s | %.2f | %.2f | %.2f | %.2f | %.2f |",
                    file.getFileName(),
                    meter.worstDip(source.sample().withoutAlignment(), holds),
                    worstBaselineDip(source, holds),
                    fromWav,
                    fromLpw,
                    coded.fadeMeter().worstDip(coded.sample(), looping));
            require(Math.max(fromWav, fromLpw) <= DIP_LIMIT, file + ": a fade dips too far");
            require(coded.metadata().releaseMap().isPresent(), file + ": no release map was stored");
            require(coded.metadata().loops().equals(source.metadata().loops()), file + ": the loops changed");
        }
    }

    private static double worstBaselineDip(Pipe pipe, int[] holds) {
        int release = NoteLayout.of(pipe.metadata(), pipe.audio()[0].length).release();
        ValueAndSlopeTable table =
                new ValueAndSlopeTable(pipe.audio(), pipe.format().sampleRate(), release);
        FadeMeter meter = pipe.fadeMeter();
        return Arrays.stream(holds)
                .mapToDouble(held -> meter.dip(held, table.entry(meter.position(held))))
                .max()
                .orElseThrow();
    }

    private void printLoops() throws IOException, InterruptedException {
        long flacBytes = 0;
        long wavBytes = 0;
        for (Path file : files) {
            flacBytes += flacSize(file);
            wavBytes += Files.size(file);
        }
        print("%nWAV %,d bytes, FLAC %,d bytes%n", wavBytes, flacBytes);
        print("| Quality | Bytes | Of FLAC | Cost of loops | Cost of maps | Worst seam | Worst seam untreated |");
        print("|--:|--:|--:|--:|--:|--:|--:|");
        for (int quality : QUALITIES) {
            printLoops(quality, flacBytes);
        }
    }

    private void printLoops(int quality, long flacBytes) throws IOException {
        long bytes = 0;
        long plainBytes = 0;
        long mapBytes = 0;
        double seam = 0;
        double plainSeam = 0;
        for (Path file : files) {
            Pipe source = Pipe.read(file);
            Pipe coded = Pipe.encode(file, quality, metadata -> metadata);
            Pipe plain = Pipe.encode(file, quality, OrganReport::withoutLoops);
            bytes += coded.file().length;
            mapBytes += coded.metadata().releaseMap().map(Bytes::size).orElse(0);
            plainBytes += plain.file().length;
            seam = Math.max(seam, worstSeam(source, coded));
            plainSeam = Math.max(plainSeam, worstSeam(source, plain));
        }
        double cost = 100.0 * (bytes - mapBytes - plainBytes) / plainBytes;
        double share = 100.0 * bytes / flacBytes;
        print(
                "| %d | %,d | %.1f%% | %.2f%% | %.2f%% | %.2f | %.1f |",
                quality, bytes, share, cost, 100.0 * mapBytes / plainBytes, seam, plainSeam);
        require(seam <= SeamMeter.LOOP_LIMIT, "quality " + quality + ": a seam clicks");
        require(
                cost < COST_LIMIT || quality < EncoderOptions.DEFAULT.quality(),
                "quality " + quality + ": the loops cost too much");
    }

    private static Metadata withoutLoops(Metadata metadata) {
        return metadata.toBuilder().loops(List.of()).build();
    }

    private static double worstSeam(Pipe source, Pipe coded) {
        double worst = 0;
        for (Loop loop : source.metadata().loops()) {
            for (int order : PREDICTOR_ORDERS) {
                worst = Math.max(worst, SeamMeter.loop(source.audio(), coded.audio(), loop, order));
            }
        }
        return worst;
    }

    private static long flacSize(Path file) throws IOException, InterruptedException {
        String path = file.toAbsolutePath().toString();
        Process flac =
                new ProcessBuilder("flac", "--best", "--totally-silent", "--no-padding", "--stdout", path).start();
        try (InputStream output = flac.getInputStream()) {
            long size = output.readAllBytes().length;
            if (flac.waitFor() != 0) {
                throw new IOException("flac could not encode " + file);
            }
            return size;
        }
    }

    private void require(boolean met, String otherwise) {
        if (!met) {
            misses.add(otherwise);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
