package dev.lapwing.spi.stream;

import dev.lapwing.EncoderOptions;
import dev.lapwing.model.Metadata;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioFormat;
import org.jspecify.annotations.Nullable;

/** Translates between Java Sound's properties and Lapwing's tags and options. */
@SuppressWarnings("JavaUtilDate") // Java Sound prescribes it.
final class SoundProperties {
    static final String BIT_RATE = "bitrate";
    static final String CHANNEL_MASK = "channelMask";

    private static final String TAG_PREFIX = "tag.";
    private static final Map<String, String> TAG_KEYS = Map.of(
            "title", "title", "author", "artist", "album", "album", "copyright", "copyright", "comment", "comment");
    /** The JDK's names for the bits of a channel mask, in its property {@code channelOrder}. */
    private static final String SPEAKERS = "FL FR FC LF BL BR FLC FLR BC SL SR TC TFL TFC TFR TBL TBC TBR";

    private SoundProperties() {}

    static Map<String, Object> ofTags(Metadata metadata) {
        Map<String, Object> properties = new HashMap<>();
        metadata.tags().forEach((key, values) -> properties.put(TAG_PREFIX + key, String.join("; ", values)));
        TAG_KEYS.forEach((name, key) -> properties.compute(name, (unused, none) -> properties.get(TAG_PREFIX + key)));
        Date date = parseDate(metadata.tag("date").orElse(""));
        if (date != null) {
            properties.put("date", date);
        }
        return properties;
    }

    static Metadata toTags(AudioFormat format) {
        Metadata.Builder tags = Metadata.builder();
        // Sorted, so that the same properties give the same bytes.
        new TreeMap<>(format.properties()).forEach((name, value) -> {
            String key = name.startsWith(TAG_PREFIX) ? name.substring(TAG_PREFIX.length()) : TAG_KEYS.get(name);
            if (name.equals("date") && value instanceof Date date) {
                tags.setTag(
                        name,
                        LocalDate.ofInstant(date.toInstant(), ZoneOffset.UTC).toString());
            } else if (key != null && value != null) {
                tags.setTag(key, value.toString());
            }
        });
        return tags.build();
    }

    static EncoderOptions toOptions(AudioFormat format) {
        Object repeats = format.getProperty("repeats");
        if (repeats != null && !(repeats instanceof Boolean)) {
            throw new IllegalArgumentException("the property repeats is not a Boolean");
        }
        Number history = number(format, "history");
        Number version = number(format, "formatVersion");
        EncoderOptions options = toTarget(format).withRepeats(Boolean.TRUE.equals(repeats));
        options = history == null ? options : options.withHistoryBudget(history.longValue());
        return version == null ? options : options.withMaxVersion(version.intValue());
    }

    private static EncoderOptions toTarget(AudioFormat format) {
        Number quality = number(format, "quality");
        if (quality != null) {
            if (!(quality.doubleValue() >= 0 && quality.doubleValue() <= 100)) {
                throw new IllegalArgumentException("the property quality is " + quality + ", not from 1 to 100");
            }
            return EncoderOptions.DEFAULT.withQuality(quality.doubleValue() / 10);
        }
        // The bit rate of a file that was read is a fact about it, not a wish.
        Number bitRate = format instanceof DecodedFormat ? null : number(format, BIT_RATE);
        return bitRate == null || bitRate.intValue() < 0
                ? EncoderOptions.DEFAULT
                : EncoderOptions.DEFAULT.withBitRate(bitRate.intValue());
    }

    static int toChannelMask(AudioFormat format) {
        Number stated = number(format, CHANNEL_MASK);
        if (stated != null) {
            return stated.intValue();
        }
        if (format.getProperty("channelOrder") instanceof String order) {
            List<String> speakers = List.of(SPEAKERS.split(" ", -1));
            int mask = 0;
            for (String name : order.split(" ", -1)) {
                mask |= speakers.contains(name) ? 1 << speakers.indexOf(name) : 0;
            }
            return mask;
        }
        return switch (format.getChannels()) {
            case 1 -> 0x4;
            case 2 -> 0x3;
            default -> 0;
        };
    }

    private static @Nullable Number number(AudioFormat format, String name) {
        Object value = format.getProperty(name);
        if (value != null && !(value instanceof Number)) {
            throw new IllegalArgumentException("the property " + name + " is not a number");
        }
        return (Number) value;
    }

    /** Reads a year, a month or a day as ISO 8601 writes them, in UTC. */
    private static @Nullable Date parseDate(String text) {
        Matcher parts =
                Pattern.compile("(\\d{4})(?:-(\\d\\d)(?:-(\\d\\d))?)?\\b").matcher(text.replace('T', ' '));
        if (!parts.lookingAt()) {
            return null;
        }
        try {
            LocalDate day = LocalDate.of(part(parts, 1), part(parts, 2), part(parts, 3));
            return Date.from(day.atStartOfDay(ZoneOffset.UTC).toInstant());
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    private static int part(Matcher parts, int group) {
        return parts.group(group) == null ? 1 : Integer.parseInt(parts.group(group));
    }
}
