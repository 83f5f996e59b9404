package dev.lapwing.bench.scoreboard;

import java.util.Map;
import java.util.Objects;

/** What one codec made of one clip at one setting. */
record Result(String clip, Codec codec, double setting, double seconds, Coded coded, Map<Metric, Double> scores) {
    /**
     * The encoded files of a clip.
     *
     * @param bareBytes see {@link Codec#bareBytes}
     * @param checksum of the files; while it stays the same, so do their scores
     */
    record Coded(long fileBytes, long bareBytes, long checksum) {}

    double score(Metric metric) {
        return Objects.requireNonNull(scores.get(metric));
    }

    boolean isOf(String otherClip, Codec otherCodec, double otherSetting) {
        return clip.equals(otherClip) && codec == otherCodec && Double.compare(setting, otherSetting) == 0;
    }
}
