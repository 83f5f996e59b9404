package dev.lapwing.bench.scoreboard;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The standings against one rival, as Markdown. */
final class Tables {
    private final Standings standings;
    private final Entry rival;
    private final List<Metric> metrics;
    private final List<Codec> others;
    private final StringBuilder text = new StringBuilder();

    private Tables(Standings standings, Entry rival) {
        this.standings = standings;
        this.rival = rival;
        metrics = standings.metrics();
        others = standings.codecs().stream()
                .filter(codec -> codec != rival.codec())
                .toList();
    }

    static String of(Standings standings, Entry rival) {
        Tables tables = new Tables(standings, rival);
        tables.text.append(String.format(
                Locale.ROOT, "%d clips, %.0f s%n", standings.clips().size(), standings.seconds()));
        tables.scores();
        if (standings.has(rival)) {
            tables.ratios();
            rival.settings().forEach(tables::bytes);
        } else {
            tables.text.append(String.format(
                    "%nNo sizes at equal score: %s was not measured at %s. See --against.%n",
                    rival.codec(), rival.settings()));
        }
        return tables.text.toString();
    }

    private void scores() {
        header("Pooled score", "kb/s");
        for (Codec codec : standings.codecs()) {
            for (Curve.Point point : standings.curve(codec, metrics.get(0)).points()) {
                row(
                        codec.title() + " at " + number(point.setting(), 1),
                        metric -> number(
                                standings
                                        .curve(codec, metric)
                                        .at(point.setting())
                                        .score(),
                                2),
                        number(standings.kilobitsPerSecond(point.bytes()), 0));
            }
        }
    }

    private void ratios() {
        header("Size over " + rival.codec().title());
        for (Codec codec : others) {
            Function<Metric, List<Estimate>> byClip = metric -> standings.ratiosByClip(codec, rival, metric);
            ratioRow(codec.title() + ", pooled", metric -> standings.ratio(codec, rival, metric));
            ratioRow(codec.title() + ", median clip", byClip.andThen(Estimate::median));
            ratioRow(codec.title() + ", weakest clip", byClip.andThen(Estimate::largest));
        }
    }

    private void ratioRow(String name, Function<Metric, Estimate> ratio) {
        row(name, metric -> ratio.apply(metric).text("%.2f"));
    }

    private void bytes(double setting) {
        Function<Metric, Curve.Point> goal =
                metric -> standings.curve(rival.codec(), metric).at(setting);
        header(
                String.format(
                        Locale.ROOT,
                        "Bytes (setting) to equal %s at %s, which takes %,.0f",
                        rival.codec().title(),
                        number(setting, 1),
                        goal.apply(metrics.get(0)).bytes()),
                "Geometric mean");
        for (Codec codec : others) {
            Function<Metric, Estimate> bytes = metric ->
                    standings.curve(codec, metric).bytesFor(goal.apply(metric).score());
            Function<Metric, OptionalDouble> at = metric ->
                    standings.curve(codec, metric).settingFor(goal.apply(metric).score());
            row(
                    codec.title(),
                    metric -> bytes.apply(metric).text("%,.0f") + bracketed(at.apply(metric)),
                    Estimate.geometricMean(metrics.stream().map(bytes).toList()).text("%,.0f"));
        }
    }

    private void header(String name, String... more) {
        text.append(System.lineSeparator());
        row(name, Metric::title, more);
        text.append("|---|").append("--:|".repeat(metrics.size() + more.length)).append(System.lineSeparator());
    }

    private void row(String name, Function<Metric, String> cell, String... more) {
        List<String> cells = new ArrayList<>(List.of(name));
        metrics.forEach(metric -> cells.add(cell.apply(metric)));
        cells.addAll(List.of(more));
        text.append(cells.stream().collect(Collectors.joining(" | ", "| ", " |" + System.lineSeparator())));
    }

    private static String bracketed(OptionalDouble setting) {
        return setting.isEmpty() ? "" : " (" + number(setting.getAsDouble(), 1) + ")";
    }

    private static String number(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
