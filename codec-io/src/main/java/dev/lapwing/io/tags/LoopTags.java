package dev.lapwing.io.tags;

import static dev.lapwing.io.pcm.OpenAudio.UNKNOWN;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A loop that is named in tags, as SDL_mixer, RPG Maker and the ports of Doom and Duke Nukem read them. */
public final class LoopTags {
    /** The spellings of each part, in keys that have been reduced to their letters and digits. */
    private static final Map<String, Pattern> PARTS = Map.of(
            "start", spelt("start|begin|beginning|point|pointstart|startpoint"),
            "end", spelt("end|stop|pointend|endpoint"),
            "length", spelt("length|len"),
            "bidi", spelt("bidi"));

    private static final Pattern ABOUT_A_LOOP = Pattern.compile("(?<!s)loop");
    private static final Pattern NO_POSITION =
            Pattern.compile(".*(count|bpm|tempo|beats|bars|able|enabled|isloop|looped|looping)");
    private static final Pattern MANNER = Pattern.compile("loop(type|mode|direction)");

    /** RPG Maker searches all of the tags' text, so its users also put these into a comment. */
    private static final Pattern EMBEDDED =
            Pattern.compile("(?i)(loop[-\\w]{1,20}) ?= ?((?:(?!,?loop|,\\D|,$)[^\\s;]){1,40})");

    private static final Pattern FRAMES = Pattern.compile("\\+?([0-9]{1,15})(?i:\\s*(samples|frames))?");
    private static final Pattern DECIMAL = Pattern.compile("[0-9]{0,15}\\.[0-9]{1,20}");

    /** Hours, minutes and seconds, of which any may be missing as long as there is a colon. */
    private static final Pattern TIME = Pattern.compile("([0-9]{0,6}:){1,2}[0-9]{0,6}(\\.[0-9]{0,20})?");

    private static final Pattern NUMBER = Pattern.compile("\\D{0,8}[0-9]");
    private static final Pattern PUNCTUATION = Pattern.compile("[^a-z0-9]");
    private static final int LONGEST_KEY = 40;
    private static final long UNREADABLE = -1;

    private final Map<String, String> named = new HashMap<>();
    private final Map<String, String> implied = new HashMap<>();

    /** The first key that may say where the loop is or how it plays, and that is not understood. */
    private String unknown = "";

    /** Tells whether a tag says nothing but where a loop is. */
    public static boolean statesLoop(String key, String value) {
        return !partOf(key).isEmpty()
                || isBareStart(key, value.strip())
                || (EMBEDDED.matcher(value).find()
                        && EMBEDDED.matcher(value).replaceAll("").matches("[\\s,;]*"));
    }

    /** Looks at a tag, whose key is in lower case. Of several values the first counts, unless it is overruled. */
    void offer(String key, String value, boolean overrules) {
        if (isBareStart(key, value.strip())) {
            implied.putIfAbsent("start", value.strip());
            return;
        }
        note(named, key, value.strip(), overrules);
        EMBEDDED.matcher(value)
                .results()
                .forEach(found -> note(implied, found.group(1).toLowerCase(Locale.ROOT), found.group(2), false));
    }

    boolean isEmpty() {
        return !has("start") && !has("end") && !has("length");
    }

    /** Returns the loop. Without an end it runs to the end of the audio, and so is not known before that is. */
    Optional<Loop> loop(int sampleRate, long frames, Consumer<String> warnings) {
        if (!unknown.isEmpty()) {
            // It may be the very part that seems to be missing.
            boolean whole = has("start") && (has("end") || has("length"));
            warnings.accept("has a loop tag that is not understood, " + unknown
                    + (whole
                            ? "; the loop is that of its other tags"
                            : ", so it has no loop; name one with LOOPSTART and LOOPEND, or with --loop"));
            if (!whole) {
                return Optional.empty();
            }
        }
        long start = position("start", sampleRate, frames, warnings);
        long length = position("length", sampleRate, frames, warnings);
        long end = length > 0 ? start + length : position("end", sampleRate, frames, warnings);
        if (start == UNREADABLE || end == UNREADABLE || (length == UNREADABLE && end == 0)) {
            return refused("are neither counts of frames nor times such as 1:02.5", warnings);
        }
        boolean switchedOff = start == 0 && end == 0 && (has("end") || has("length"));
        if (isEmpty() || switchedOff || (end == 0 && frames == UNKNOWN)) {
            return Optional.empty();
        }
        long reached = frames != UNKNOWN && (end == 0 || end > frames) ? frames : end;
        if (reached <= start || reached > Limits.MAX_FRAMES) {
            return refused(end != 0 && end <= start ? "end before they start" : "lie past the audio", warnings);
        }
        if (end > reached + 1) {
            warnings.accept(
                    "has loop tags that end at frame " + end + ", so the loop ends with the audio at " + frames);
        }
        boolean turns = text("bidi").matches("(?i)1|on|true|yes");
        return Optional.of(new Loop(start, reached, turns ? Loop.Direction.ALTERNATING : Loop.Direction.FORWARD, 0));
    }

    private void note(Map<String, String> parts, String key, String value, boolean overrules) {
        String part = partOf(key);
        if (!part.isEmpty()) {
            parts.merge(part, value, (first, second) -> overrules ? second : first);
        } else if (unknown.isEmpty() && mayMatter(key, value)) {
            unknown = Fields.printable(
                    key.substring(0, Math.min(key.length(), LONGEST_KEY)).toUpperCase(Locale.ROOT));
        }
    }

    private static boolean mayMatter(String key, String value) {
        if (MANNER.matcher(letters(key)).matches()) {
            return !value.matches("(?i)0|forwards?|normal");
        }
        return ABOUT_A_LOOP.matcher(key).find()
                && !NO_POSITION.matcher(letters(key)).matches()
                && NUMBER.matcher(value).lookingAt();
    }

    private static String partOf(String key) {
        String letters = key.contains("loop") ? letters(key) : "";
        return PARTS.entrySet().stream()
                .filter(part -> part.getValue().matcher(letters).matches())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    private static Pattern spelt(String words) {
        return Pattern.compile("(xiphcue|um3stream)?loop(" + words + ")(samples?|frames?)?");
    }

    private static String letters(String key) {
        return PUNCTUATION.matcher(key).replaceAll("");
    }

    private static boolean isBareStart(String key, String value) {
        return key.equals("loop")
                && (FRAMES.matcher(value).matches() || TIME.matcher(value).matches());
    }

    private static Optional<Loop> refused(String reason, Consumer<String> warnings) {
        warnings.accept("has loop tags (LOOPSTART and the like) that make no loop: they " + reason);
        return Optional.empty();
    }

    private boolean has(String part) {
        return named.containsKey(part) || implied.containsKey(part);
    }

    private String text(String part) {
        return named.getOrDefault(part, implied.getOrDefault(part, "0")).replaceAll("^[\"']|[\"']$", "");
    }

    private long position(String part, int sampleRate, long frames, Consumer<String> warnings) {
        String text = text(part);
        Matcher count = FRAMES.matcher(text);
        if (count.matches()) {
            return Long.parseLong(count.group(1));
        }
        if (TIME.matcher(text).matches()) {
            return framesIn(text, sampleRate);
        }
        if (DECIMAL.matcher(text).matches()) {
            // Players drop the fraction and count frames, which is seldom what was meant.
            long asSeconds = framesIn(text, sampleRate);
            boolean seconds = frames == UNKNOWN || asSeconds <= frames + sampleRate;
            warnings.accept(
                    "has a loop tag of " + text + " with no colon, taken as " + (seconds ? "seconds" : "frames"));
            return seconds ? asSeconds : new BigDecimal(text).longValue();
        }
        return !part.equals("start") && text.equals("-1") ? 0 : UNREADABLE;
    }

    /** Rounds down, as the players do. */
    private static long framesIn(String time, int sampleRate) {
        BigDecimal seconds = BigDecimal.ZERO;
        for (String part : time.split(":", -1)) {
            seconds = seconds.multiply(BigDecimal.valueOf(60)).add(new BigDecimal("0" + part));
        }
        return seconds.multiply(BigDecimal.valueOf(sampleRate))
                .min(BigDecimal.valueOf(2 * Limits.MAX_FRAMES))
                .longValue();
    }
}
