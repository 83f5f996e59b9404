package dev.lapwing.bench.font;

import dev.lapwing.EncoderOptions;
import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.scoreboard.Metric;
import dev.lapwing.font.FontFile;
import dev.lapwing.font.SampleHeader;
import dev.lapwing.io.font.FontEncoder;
import dev.lapwing.io.font.PlayedLoops;
import dev.lapwing.model.Loop;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import javax.sound.midi.InvalidMidiDataException;

/** Prints the figures of docs/fonts.md for one font. It needs fluidsynth, oggenc, sox and the metrics on the PATH. */
public final class FontReport {
    /** Two qualities of Vorbis whose scores lie around that of our default. */
    private static final int[] VORBIS_QUALITIES = {3, 6};

    private static final List<String> SMALL_HEAP =
            List.of("-Xmx64m", "--add-exports=java.desktop/com.sun.media.sound=ALL-UNNAMED");

    private record Played(int sample, Loop loop) {}

    private record Result(long deflated, Map<Metric, Double> scores) {}

    private FontReport() {}

    /** Takes an SF2, a folder for what is made of it, and any MIDI files. An SF3 that is in the folder is used again. */
    public static void main(String[] args) throws IOException, InvalidMidiDataException {
        if (args.length < 2) {
            throw new IllegalArgumentException("usage: codec-bench/run font FONT.sf2 FOLDER [SONG.mid...]");
        }
        Path source = Path.of(args[0]);
        Path work = Files.createDirectories(Path.of(args[1]));
        List<Path> midi = Stream.of(args).skip(2).map(Path::of).toList();
        Path coded = work.resolve("font.lpsf");
        Path decoded = work.resolve("decoded.sf2");
        try (OutputStream out = Files.newOutputStream(coded)) {
            FontEncoder.encode(source, out, EncoderOptions.DEFAULT);
        }
        try (InputStream in = Files.newInputStream(coded)) {
            Files.copy(new FontFile(in).decode(), decoded, StandardCopyOption.REPLACE_EXISTING);
        }
        print("SF2 %,d bytes, .lpsf %,d bytes", Files.size(source), Files.size(coded));
        PlainFont original = new PlainFont(source);
        reportLoops(original, new PlainFont(decoded));
        double[] seconds = Programs.runJava(List.of(), Loading.class, coded);
        for (int i = 0; i < Loading.LOADS; i++) {
            print("Load %d in a new JVM: %.2f s, with %.2f s of CPU", i + 1, seconds[2 * i], seconds[2 * i + 1]);
        }
        if (midi.isEmpty()) {
            return;
        }
        Object[] files = Stream.concat(Stream.of(coded), midi.stream()).toArray();
        print(
                "Songs that do not load in 64 MB: %.0f of %d",
                Programs.runJava(SMALL_HEAP, Loading.class, files)[0], midi.size());
        Songs songs = new Songs(midi, source, work);
        Result own = measure(coded, decoded, songs);
        List<Result> vorbis = new ArrayList<>();
        for (int quality : VORBIS_QUALITIES) {
            Path sf3 = work.resolve("vorbis-" + quality + ".sf3");
            if (Files.notExists(sf3)) {
                original.writeSf3(quality, sf3);
            }
            original.writeDecoded(sf3, decoded);
            vorbis.add(measure(sf3, decoded, songs));
            reportLibsndfile(sf3, 1);
            reportLibsndfile(sf3, Runtime.getRuntime().availableProcessors());
        }
        Songs.METRICS.forEach(metric -> reportRatio(metric, own, vorbis.get(0), vorbis.get(1)));
    }

    private static void reportLoops(PlainFont original, PlainFont decoded) {
        Set<Played> played = new LinkedHashSet<>();
        PlayedLoops.find(
                original.tables.instruments(),
                (sample, startShift, endShift) -> PlayedLoops.clip(original.samples.get(sample), startShift, endShift)
                        .ifPresent(loop -> played.add(new Played(sample, loop))));
        List<String> clicking = new ArrayList<>();
        List<String> ticking = new ArrayList<>();
        for (Played each : played) {
            SampleHeader sample = original.samples.get(each.sample);
            long moved = decoded.samples.get(each.sample).start() - sample.start();
            HeldLoop held = new HeldLoop(
                    original.audio(each.loop.start(), each.loop.end()),
                    decoded.audio(each.loop.start() + moved, each.loop.end() + moved));
            if (held.clicks()) {
                clicking.add(sample.name());
            }
            if (held.ticks()) {
                ticking.add(sample.name());
            }
        }
        print(
                "Of %d loops, %d click %s and %d tick %s",
                played.size(), clicking.size(), clicking, ticking.size(), ticking);
    }

    private static Result measure(Path file, Path playable, Songs songs) throws IOException {
        Path deflated = file.resolveSibling("deflated");
        try (OutputStream out = new DeflaterOutputStream(Files.newOutputStream(deflated))) {
            Files.copy(file, out);
        }
        Result result = new Result(Files.size(deflated), songs.score(playable));
        print("%s: %,d bytes, %,d deflated, %s", file.getFileName(), Files.size(file), result.deflated, result.scores);
        return result;
    }

    /** Takes the score to be linear in the logarithm of the size. */
    private static void reportRatio(Metric metric, Result own, Result low, Result high) {
        double least = low.scores.getOrDefault(metric, Double.NaN);
        double share = (own.scores.getOrDefault(metric, Double.NaN) - least)
                / (high.scores.getOrDefault(metric, Double.NaN) - least);
        double bytes = low.deflated * Math.pow((double) high.deflated / low.deflated, share);
        print(
                "Size over SF3 at equal %s, both deflated: %.2f%s",
                metric, own.deflated / bytes, share < 0 || share > 1 ? " (extrapolated)" : "");
    }

    /** FluidSynth has libsndfile decode all of an SF3 as it starts, unless it is to load samples only when they are used. */
    private static void reportLibsndfile(Path sf3, int threads) throws IOException {
        double[] all = timeFluidSynth(sf3, threads, 0);
        double[] none = timeFluidSynth(sf3, threads, 1);
        print(
                "  libsndfile, threads %d: %.2f s, with %.2f s of CPU",
                threads, all[0] - none[0], all[1] + all[2] - none[1] - none[2]);
    }

    /** Returns the seconds that passed, and those of CPU in the program and in the system. */
    private static double[] timeFluidSynth(Path sf3, int threads, int onDemand) throws IOException {
        String script = "TIMEFORMAT='%R %U %S'; time OMP_NUM_THREADS=$1 fluidsynth -niq -a file"
                + " -o audio.file.name=/dev/null -o audio.file.type=raw -o synth.default-soundfont="
                + " -o synth.dynamic-sample-loading=$2 \"$3\" >/dev/null 2>&1";
        String times = Programs.run("bash", "-c", script, "bash", threads, onDemand, sf3);
        return Stream.of(times.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among our dependencies.
    private static void print(String pattern, Object... values) {
        System.out.println(String.format(Locale.ROOT, pattern, values));
    }
}
