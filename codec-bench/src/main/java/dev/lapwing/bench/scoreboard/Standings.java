package dev.lapwing.bench.scoreboard;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The arithmetic of comparing codecs that were all tried on the same clips. */
final class Standings {
    private final List<Result> results;
    private final boolean bare;

    /** With {@code bare}, the peers' containers are not counted. */
    Standings(List<Result> results, boolean bare) {
        this.results = results;
        this.bare = bare;
        int clips = clips().size();
        for (Codec codec : codecs()) {
            bySetting(codec).forEach((setting, group) -> {
                if (group.size() != clips) {
                    throw new IllegalArgumentException(codec + " at " + setting + " has results for " + group.size()
                            + " of " + clips + " clips; measure it again");
                }
            });
        }
    }

    List<String> clips() {
        return results.stream().map(Result::clip).distinct().toList();
    }

    List<Codec> codecs() {
        return results.stream().map(Result::codec).distinct().sorted().toList();
    }

    /** Those that scored everything. */
    List<Metric> metrics() {
        return Arrays.stream(Metric.values())
                .filter(metric ->
                        results.stream().allMatch(result -> result.scores().containsKey(metric)))
                .toList();
    }

    boolean has(Entry entry) {
        return bySetting(entry.codec()).keySet().containsAll(entry.settings());
    }

    double seconds() {
        return results.stream()
                .collect(Collectors.toMap(Result::clip, Result::seconds, (one, same) -> one))
                .values()
                .stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    double kilobitsPerSecond(double bytes) {
        return bytes * 8 / 1000 / seconds();
    }

    /** All clips together: their total size, and their pooled score. */
    Curve curve(Codec codec, Metric metric) {
        return new Curve(bySetting(codec).entrySet().stream()
                .map(group -> point(group.getKey(), group.getValue(), metric))
                .toList());
    }

    /** A codec's size over its rival's at equal score: the geometric mean over the rival's settings. */
    Estimate ratio(Codec codec, Entry rival, Metric metric) {
        Curve ours = curve(codec, metric);
        Curve theirs = curve(rival.codec(), metric);
        return Estimate.geometricMean(rival.settings().stream()
                .map(theirs::at)
                .map(point -> ours.bytesFor(point.score()).over(point.bytes()))
                .toList());
    }

    /** The same for each clip by itself, which gives no credit for moving bits from easy clips to hard ones. */
    List<Estimate> ratiosByClip(Codec codec, Entry rival, Metric metric) {
        return clips().stream()
                .map(clip -> only(clip).ratio(codec, rival, metric))
                .toList();
    }

    private Standings only(String clip) {
        return new Standings(
                results.stream().filter(result -> result.clip().equals(clip)).toList(), bare);
    }

    private Map<Double, List<Result>> bySetting(Codec codec) {
        return results.stream()
                .filter(result -> result.codec() == codec)
                .collect(Collectors.groupingBy(Result::setting));
    }

    private Curve.Point point(double setting, List<Result> group, Metric metric) {
        long bytes = group.stream()
                .map(Result::coded)
                .mapToLong(coded -> bare ? coded.bareBytes() : coded.fileBytes())
                .sum();
        double[] scores =
                group.stream().mapToDouble(result -> result.score(metric)).toArray();
        return new Curve.Point(setting, (double) bytes, metric.pool(scores));
    }
}
