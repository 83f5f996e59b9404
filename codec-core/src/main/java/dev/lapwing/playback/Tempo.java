package dev.lapwing.playback;

import dev.lapwing.model.Metadata;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where the beats of a piece fall. Immutable. A file keeps it in three tags: {@code bpm}, {@code beats_per_bar}, which
 * is 4 if absent, and {@code downbeat}, in seconds, which is 0 if absent.
 */
public final class Tempo {
    private static final String BPM = "bpm";
    private static final String BEATS_PER_BAR = "beats_per_bar";
    private static final String DOWNBEAT = "downbeat";
    private static final int COMMON_TIME = 4;

    private final double bpm;
    private final int beatsPerBar;
    private final double downbeat;

    /**
     * Makes a tempo.
     *
     * @param bpm beats in a minute, from 1 to 1,000
     * @param beatsPerBar from 1 to 64
     * @param downbeat the seconds before the first beat of the first whole bar, up to a day
     * @throws IllegalArgumentException if a number is out of range
     */
    public Tempo(double bpm, int beatsPerBar, double downbeat) {
        if (!isValid(bpm, beatsPerBar, downbeat)) {
            throw new IllegalArgumentException(
                    "a tempo needs 1 to 1000 bpm, 1 to 64 beats in a bar, and a downbeat within the first day");
        }
        this.bpm = bpm;
        this.beatsPerBar = beatsPerBar;
        this.downbeat = downbeat;
    }

    /** Returns the tempo in a file's tags, or null if there is no {@code bpm} or one of the tags makes no sense. */
    public static @Nullable Tempo of(Metadata metadata) {
        double bpm = number(metadata, BPM, Double.NaN);
        double beats = number(metadata, BEATS_PER_BAR, COMMON_TIME);
        double downbeat = number(metadata, DOWNBEAT, 0);
        return beats == (int) beats && isValid(bpm, (int) beats, downbeat)
                ? new Tempo(bpm, (int) beats, downbeat)
                : null;
    }

    /** Sets the three tags, and returns the builder. */
    public Metadata.Builder addTo(Metadata.Builder metadata) {
        return metadata.setTag(BPM, text(bpm))
                .setTag(BEATS_PER_BAR, text(beatsPerBar))
                .setTag(DOWNBEAT, text(downbeat));
    }

    /** Returns the beats in a minute. */
    public double bpm() {
        return bpm;
    }

    /** Returns the beats in a bar. */
    public int beatsPerBar() {
        return beatsPerBar;
    }

    /** Returns the seconds before the first beat of the first whole bar. */
    public double downbeat() {
        return downbeat;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tempo tempo
                && bpm == tempo.bpm
                && beatsPerBar == tempo.beatsPerBar
                && Double.compare(downbeat, tempo.downbeat) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(bpm, beatsPerBar, downbeat);
    }

    @Override
    public String toString() {
        return bpm + " bpm, " + beatsPerBar + " beats in a bar from " + downbeat + " s";
    }

    private static boolean isValid(double bpm, int beatsPerBar, double downbeat) {
        return bpm >= 1 && bpm <= 1000 && beatsPerBar >= 1 && beatsPerBar <= 64 && downbeat >= 0 && downbeat <= 86_400;
    }

    private static double number(Metadata metadata, String key, double absent) {
        List<String> values = metadata.tags().get(key);
        try {
            // Some taggers write the decimal comma of their locale.
            return values == null ? absent : Double.parseDouble(values.get(0).replace(',', '.'));
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    private static String text(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
