package dev.lapwing.batch.encode;

import dev.lapwing.EncoderOptions;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.io.Adjustments;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.MetadataScope;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How to encode a file, from options by name as the command and the build plugins spell them. An option is added to
 * all of them by a case in {@link #apply}, and a field in each that passes it on. Immutable.
 */
public final class Recipe {
    /** Every option at its default. */
    public static final Recipe DEFAULT = new Recipe(Map.of());

    /** Below this a bandwidth leaves no sound but a subwoofer's, and reads like kilohertz. */
    private static final int LEAST_LIKELY_HERTZ = 100;

    private static final int LEAST_LIKELY_BIT_RATE = 2_000;
    private static final int GREATEST_LIKELY_BIT_RATE = 8_000_000;
    private static final int LEAST_LIKELY_HISTORY = 100_000;

    private final Map<String, String> options;
    private EncoderOptions encoder = EncoderOptions.DEFAULT;
    private Downmix downmix = Downmix.NONE;
    private MetadataScope metadata = MetadataScope.PUBLIC;
    private @Nullable List<LoopRequest> loops;
    private Marks marks = Marks.NONE;
    private boolean fonts;
    private Adjustments adjustments = Adjustments.NONE;

    private Recipe(Map<String, String> options) {
        this.options = new TreeMap<>(options);
        this.options.forEach(this::apply);
    }

    /** Returns this with the given options in place of its own, or throws an {@link IllegalArgumentException}. */
    public Recipe with(Map<String, String> changes) {
        Map<String, String> changed = new TreeMap<>(options);
        if (changes.containsKey("quality") && changes.containsKey("bitrate")) {
            throw new IllegalArgumentException("give a quality or a bitrate, not both");
        }
        if (changes.containsKey("quality") || changes.containsKey("bitrate")) {
            changed.keySet().removeAll(List.of("quality", "bitrate"));
        }
        changed.putAll(changes);
        List.of("rate", "loudness").forEach(name -> changed.remove(name, "source"));
        return new Recipe(changed);
    }

    private void apply(String name, String value) {
        switch (name) {
            case "quality" -> encoder = encoder.withQuality(number(name, value));
            case "bitrate" -> encoder = encoder.withBitRate((int) Math.rint(number(name, value) * 1000));
            case "effort" -> encoder = encoder.withEffort(wholeNumber(name, value));
            case "bandwidth" -> encoder = encoder.withBandwidth(hertz(value));
            case "repeats" -> encoder = encoder.withRepeats(truth(name, value));
            case "history" -> encoder = encoder.withHistoryBudget(Sizes.parse(value));
            case "format-version" -> encoder = encoder.withMaxVersion(wholeNumber(name, value));
            case "downmix" -> downmix = choice(Downmix.class, value, "downmix takes mono, stereo or none");
            case "metadata" -> metadata = choice(MetadataScope.class, value, "metadata takes all, public or none");
            case "loop" -> loops = LoopRequest.parseAll(value).orElse(null);
            case "cue" -> marks = marks.withCues(value);
            case "tempo" -> marks = marks.withTempo(value);
            case "rate" -> adjustments = adjustments.withRate(wholeNumber(name, value));
            case "loudness" -> adjustments = adjustments.withLoudness(number(name, value));
            case "fonts" -> fonts = truth(name, value);
            default -> throw new IllegalArgumentException("there is no option '" + name + "'");
        }
    }

    /** Returns a warning for each value that is legal but almost surely not what was meant. */
    public List<String> slips() {
        List<String> slips = new ArrayList<>();
        int hertz = encoder.bandwidth();
        if (hertz != EncoderOptions.AUTOMATIC_BANDWIDTH && hertz < LEAST_LIKELY_HERTZ) {
            slips.add("bandwidth " + hertz + ": is in hertz, and leaves next to nothing; " + hertz + " kHz is "
                    + 1000 * hertz);
        }
        int bitRate = encoder.bitRate().orElse(LEAST_LIKELY_BIT_RATE);
        if (bitRate < LEAST_LIKELY_BIT_RATE || bitRate >= GREATEST_LIKELY_BIT_RATE) {
            slips.add("bitrate " + options.get("bitrate") + ": is in kilobits a second, such as 96");
        }
        int rate = Integer.parseInt(options.getOrDefault("rate", "0"));
        if (rate == 4410 || rate == 4800) {
            slips.add("rate " + rate + ": is in hertz; did you mean " + 10 * rate + "?");
        }
        if (options.containsKey("history") && !options.containsKey("repeats")) {
            slips.add("history " + options.get("history") + ": does nothing without repeats");
        } else if (encoder.repeats() && encoder.historyBudget() < LEAST_LIKELY_HISTORY) {
            slips.add("history " + options.get("history") + ": is in bytes, and holds next to no audio; 8M is 8 MB");
        }
        return slips;
    }

    /** Returns how a source is to be opened: {@code base}, with the options that act as it is read. */
    public InputOptions reading(InputOptions base) {
        return base.withDownmix(downmix).withMetadata(metadata);
    }

    /** Whether a build is to encode a SoundFont. */
    public boolean takesFonts() {
        return fonts;
    }

    /** The names of the options that were given. */
    Set<String> names() {
        return options.keySet();
    }

    boolean choosesMetadata() {
        return options.containsKey("metadata");
    }

    /** Whether the source must be one that can be read more than once. */
    public boolean needsFile() {
        return needsLength() || options.containsKey("rate") || options.containsKey("loudness");
    }

    /** Whether loops or cues are asked for, which cannot be placed in audio of unknown length. */
    boolean needsLength() {
        return (loops != null && !loops.isEmpty()) || marks.hasCues();
    }

    /** The cues and the tempo. */
    public Marks marks() {
        return marks;
    }

    /** Returns the format that a source will have once it is encoded. */
    public StreamFormat formatOf(AudioInput audio) {
        StreamFormat source = audio.format();
        String rate = options.get("rate");
        return rate == null
                ? source
                : new StreamFormat(
                        Integer.parseInt(rate), source.channels(), source.channelMask(), source.sourceType());
    }

    Adjustments adjustments() {
        return adjustments;
    }

    /** The options for the encoder itself. */
    public EncoderOptions encoder() {
        return encoder;
    }

    /** The loops to put in place of the source's own, unless those stay. */
    Optional<List<LoopRequest>> loops() {
        return Optional.ofNullable(loops);
    }

    /** Equal texts give equal files. */
    @Override
    public String toString() {
        return options.toString();
    }

    private static double number(String name, String value) {
        try {
            return Double.parseDouble(value);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(name + " takes a number, not '" + value + "'", e);
        }
    }

    private static int wholeNumber(String name, String value) {
        if (!value.matches("-?\\d{1,9}")) {
            throw new IllegalArgumentException(name + " takes a whole number, not '" + value + "'");
        }
        return Integer.parseInt(value);
    }

    private static boolean truth(String name, String value) {
        if (!value.matches("true|false")) {
            throw new IllegalArgumentException(name + " takes true or false, not '" + value + "'");
        }
        return Boolean.parseBoolean(value);
    }

    private static int hertz(String value) {
        if (value.equalsIgnoreCase("full")) {
            return EncoderOptions.FULL_BANDWIDTH;
        }
        if (!value.matches("[1-9]\\d{0,8}")) {
            throw new IllegalArgumentException("bandwidth takes a number of hertz or full, not '" + value + "'");
        }
        return Integer.parseInt(value);
    }

    private static <T extends Enum<T>> T choice(Class<T> type, String value, String choices) {
        try {
            return Enum.valueOf(type, value.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(choices + ", not '" + value + "'", e);
        }
    }
}
