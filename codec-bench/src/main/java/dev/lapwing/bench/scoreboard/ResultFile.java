package dev.lapwing.bench.scoreboard;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The results so far, as tab-separated text that is saved at each change. Safe for several threads. */
final class ResultFile {
    private static final String HEADER =
            "clip\tcodec\tsetting\tseconds\tfile_bytes\tbare_bytes\tcrc32\tpeaq_basic\tpeaq_advanced\tzimtohrli";
    private static final int FIRST_SCORE = 7;
    private static final String NO_SCORE = "-";

    private final Path file;
    private final List<Result> results = new ArrayList<>();

    /** Starts empty if there is no such file yet. */
    ResultFile(Path file) throws IOException {
        this.file = file;
        List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of(HEADER);
        if (lines.isEmpty() || !lines.get(0).equals(HEADER)) {
            throw new IOException(file + " is not a file of scores");
        }
        for (int line = 1; line < lines.size(); line++) {
            try {
                results.add(parse(lines.get(line).split("\t", -1)));
            } catch (IllegalArgumentException e) {
                throw new IOException(file + ", line " + (line + 1) + ": " + e.getMessage(), e);
            }
        }
    }

    synchronized List<Result> all() {
        return List.copyOf(results);
    }

    synchronized Optional<Result> find(String clip, Codec codec, double setting) {
        return results.stream().filter(old -> old.isOf(clip, codec, setting)).findFirst();
    }

    synchronized void put(Result result) throws IOException {
        results.removeIf(old -> old.isOf(result.clip(), result.codec(), result.setting()));
        results.add(result);
        save();
    }

    synchronized void drop(Predicate<Result> stale) throws IOException {
        results.removeIf(stale);
        save();
    }

    private void save() throws IOException {
        results.sort(
                Comparator.comparing(Result::codec).thenComparing(Result::clip).thenComparing(Result::setting));
        StringBuilder text = new StringBuilder(HEADER).append('\n');
        results.forEach(result -> text.append(format(result)).append('\n'));
        Path draft = Files.writeString(file.resolveSibling(file.getFileName() + ".part"), text);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String format(Result result) {
        StringBuilder line = new StringBuilder(String.format(
                Locale.ROOT,
                "%s\t%s\t%s\t%.3f\t%d\t%d\t%08x",
                result.clip(),
                result.codec(),
                BigDecimal.valueOf(result.setting()).stripTrailingZeros().toPlainString(),
                result.seconds(),
                result.coded().fileBytes(),
                result.coded().bareBytes(),
                result.coded().checksum()));
        for (Metric metric : Metric.values()) {
            Double score = result.scores().get(metric);
            line.append('\t').append(score == null ? NO_SCORE : String.format(Locale.ROOT, "%.3f", score));
        }
        return line.toString();
    }

    private static Result parse(String[] fields) {
        if (fields.length != FIRST_SCORE + Metric.values().length) {
            throw new IllegalArgumentException("the wrong number of columns");
        }
        Map<Metric, Double> scores = new EnumMap<>(Metric.class);
        int column = FIRST_SCORE;
        for (Metric metric : Metric.values()) {
            String score = fields[column++];
            if (!score.equals(NO_SCORE)) {
                scores.put(metric, Double.valueOf(score));
            }
        }
        return new Result(
                fields[0],
                Codec.named(fields[1]),
                Double.parseDouble(fields[2]),
                Double.parseDouble(fields[3]),
                new Result.Coded(Long.parseLong(fields[4]), Long.parseLong(fields[5]), Long.parseLong(fields[6], 16)),
                scores);
    }
}
