package dev.lapwing.bench.scoreboard;

import dev.lapwing.bench.material.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Puts one clip through the codecs, in a temporary folder. SoX does all that is not coding, and never dithers. */
final class Trial implements AutoCloseable {
    /** A longer file is encoded whole, but only three stretches of it are scored, to save time. */
    private static final double LONGEST_SECONDS = 60;

    private static final double[] STRETCH_PLACES = {0.25, 0.55, 0.85};
    private static final double STRETCH_SECONDS = 8;

    private final Clip clip;
    private final int effort;
    private final Path folder;
    private final List<Source> sources = new ArrayList<>();

    private record Source(Path wav, double seconds, int channels, Path coded) {}

    private Trial(Clip clip, int effort) throws IOException {
        this.clip = clip;
        this.effort = effort;
        folder = Files.createTempDirectory("lapwing-scoreboard");
    }

    /** Encodes at every setting, and scores whatever the results do not have for just those bytes. */
    static void run(Clip clip, List<Entry> entries, int effort, List<Metric> metrics, ResultFile results)
            throws IOException {
        try (Trial trial = new Trial(clip, effort)) {
            trial.copySources();
            Path original =
                    trial.toScore(trial.sources.stream().map(Source::wav).toList(), "original.wav");
            for (Entry entry : entries) {
                for (double setting : entry.settings()) {
                    results.put(trial.measure(entry.codec(), setting, original, metrics, results));
                }
            }
        } catch (IOException e) {
            throw new IOException(clip.name() + ": " + e.getMessage(), e);
        }
    }

    /** Without their tags, and with at least 16 bits, since Lapwing decodes to its source's depth. */
    private void copySources() throws IOException {
        for (Path file : clip.files()) {
            Path wav = folder.resolve(sources.size() + ".wav");
            Programs.run("sox", "-V1", "-D", file, "-b", ask("-p", file) > 16 ? 24 : 16, "-e", "signed", wav);
            sources.add(new Source(wav, ask("-D", wav), (int) ask("-c", wav), folder.resolve(sources.size() + ".bin")));
        }
    }

    private Result measure(Codec codec, double setting, Path original, List<Metric> metrics, ResultFile results)
            throws IOException {
        Result.Coded coded = encode(codec, setting);
        Map<Metric, Double> scores = new EnumMap<>(Metric.class);
        results.find(clip.name(), codec, setting)
                .filter(old -> old.coded().equals(coded))
                .ifPresent(old -> scores.putAll(old.scores()));
        List<Metric> missing =
                metrics.stream().filter(metric -> !scores.containsKey(metric)).toList();
        if (!missing.isEmpty()) {
            Path decoded = toScore(decode(codec), "decoded.wav");
            for (Metric metric : missing) {
                scores.put(metric, metric.score(original, decoded));
            }
        }
        double seconds = sources.stream().mapToDouble(Source::seconds).sum();
        return new Result(clip.name(), codec, setting, seconds, coded, scores);
    }

    private Result.Coded encode(Codec codec, double setting) throws IOException {
        long fileBytes = 0;
        long bareBytes = 0;
        CRC32 checksum = new CRC32();
        for (Source source : sources) {
            Files.deleteIfExists(source.coded());
            codec.encode(source.wav(), setting, effort, source.coded());
            fileBytes += Files.size(source.coded());
            bareBytes += codec.bareBytes(source.coded());
            checksum.update(Files.readAllBytes(source.coded()));
        }
        return new Result.Coded(fileBytes, bareBytes, checksum.getValue());
    }

    private List<Path> decode(Codec codec) throws IOException {
        List<Path> wavs = new ArrayList<>();
        for (Source source : sources) {
            Path wav = folder.resolve(wavs.size() + "-back.wav");
            Files.deleteIfExists(wav);
            codec.decode(source.coded(), source.wav(), wav);
            wavs.add(wav);
        }
        return wavs;
    }

    /** Joins a version of each source into what the metrics take: one file of 16 bits at 48 kHz. */
    private Path toScore(List<Path> wavs, String name) throws IOException {
        int channels = sources.stream().mapToInt(Source::channels).max().orElseThrow();
        List<Object> join = new ArrayList<>(List.of("sox", "-V1", "-D"));
        for (int i = 0; i < wavs.size(); i++) {
            Path part = folder.resolve(i + "-part.wav");
            List<Object> convert = new ArrayList<>(List.of("sox", "-V1", "-D", wavs.get(i)));
            Collections.addAll(convert, "-b", 16, "-e", "signed", "-c", channels, part, "rate", "-v", 48_000);
            convert.addAll(cut(sources.get(i).seconds()));
            Programs.run(convert.toArray());
            join.add(part);
        }
        join.add(folder.resolve(name));
        Programs.run(join.toArray());
        return folder.resolve(name);
    }

    /** SoX's words for what to keep. A short file gets its source's length, so that the next stays aligned. */
    static List<String> cut(double seconds) {
        if (seconds <= LONGEST_SECONDS) {
            return List.of("pad", "0", "1", "trim", "0", position(seconds));
        }
        List<String> words = new ArrayList<>(List.of("trim"));
        for (double place : STRETCH_PLACES) {
            words.add(position(place * seconds));
            words.add(position(place * seconds + STRETCH_SECONDS));
        }
        return words;
    }

    private static String position(double seconds) {
        return String.format(Locale.ROOT, "=%.6f", seconds);
    }

    private static double ask(String property, Path file) throws IOException {
        return Double.parseDouble(Programs.run("sox", "--info", "-V1", property, file));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
