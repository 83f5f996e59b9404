package dev.lapwing.cli.compare;

import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Text;
import dev.lapwing.cli.compare.MaskRatios.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The figures for the terminal, as a table with a column for each version, or as JSON. */
final class Figures {
    private static final String CAVEAT = "The mask is the Lapwing encoder's own model, so it is no independent judge.";

    private static final List<Row> ROWS = List.of(
            new Row("", version -> Words.safe(version.name())),
            new Row("Size", version -> Sizes.format(version.pair().coded().bytes())),
            new Row("Bit rate", version -> Text.format("%.1f kb/s", version.bitRate() / 1000.0)),
            new Row("SNR", version -> decibels(version.error().snrDb())),
            new Row("Segmental SNR", version -> decibels(version.error().segmentalSnrDb())),
            new Row("Peak error", version -> Text.format("%.6f", version.error().peakError())),
            new Row("Noise-to-mask, mean", version -> decibels(version.mask().meanDb())),
            new Row(
                    "Time above the mask",
                    version -> Text.format("%.1f%%", 100 * version.mask().aboveShare())),
            new Row("Bandwidth", version -> kilohertz(version.bandwidth().coded())),
            new Row("Worst moments", version -> moment(version, 0)),
            new Row("", version -> moment(version, 1)),
            new Row("", version -> moment(version, 2)));

    private Figures() {}

    private record Row(String label, Function<Comparison, String> cell) {}

    static Json json(Comparison version) {
        return version.addTo(originalJson(version)).put("note", CAVEAT);
    }

    static Json json(List<Comparison> versions) {
        List<Json> results =
                versions.stream().map(version -> version.addTo(new Json())).toList();
        return originalJson(versions.get(0)).put("results", results).put("note", CAVEAT);
    }

    private static Json originalJson(Comparison version) {
        return version.originalJson(version.pair().original().name());
    }

    static List<String> lines(List<Comparison> versions) {
        List<String> lines = new ArrayList<>(List.of(heading(versions.get(0)), ""));
        for (Row row : ROWS) {
            StringBuilder line = new StringBuilder(Text.format("%-19s", row.label()));
            for (Comparison version : versions) {
                line.append(Text.format("  %" + width(version) + "s", row.cell().apply(version)));
            }
            if (!line.toString().isBlank()) {
                lines.add(line.toString().stripTrailing());
            }
        }
        lines.add("");
        versions.forEach(version -> lines.addAll(version.notes()));
        lines.add(CAVEAT);
        return lines;
    }

    private static String heading(Comparison version) {
        Track original = version.pair().original();
        return Text.format(
                "%s: %s, %d Hz, %s, %s, bandwidth %s",
                original.name(),
                Text.time((double) version.frames() / version.sampleRate()),
                version.sampleRate(),
                Words.count(original.format().channels(), "channel"),
                Sizes.format(original.bytes()),
                kilohertz(version.bandwidth().original()));
    }

    private static int width(Comparison version) {
        return ROWS.stream()
                .mapToInt(row -> row.cell().apply(version).length())
                .max()
                .orElseThrow();
    }

    private static String moment(Comparison version, int rank) {
        List<Moment> moments = version.mask().worstMoments();
        if (rank >= moments.size()) {
            return rank == 0 ? "none" : "";
        }
        Moment moment = moments.get(rank);
        return Text.format(
                "%s %+5.1f dB", Text.time((double) moment.frame() / version.sampleRate()), Decibels.of(moment.ratio()));
    }

    private static String kilohertz(int hertz) {
        return Text.format("%.1f kHz", hertz / 1000.0);
    }

    private static String decibels(double value) {
        if (Double.isInfinite(value)) {
            return value > 0 ? "inf dB" : "-inf dB";
        }
        return Double.isNaN(value) ? "none" : Text.format("%.2f dB", value);
    }
}
