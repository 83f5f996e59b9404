package dev.lapwing.io.tags;

import static dev.lapwing.io.pcm.OpenAudio.UNKNOWN;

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
    private static final Pattern KEY = Pattern.compile("loop[-_ ]?(start|end|length|bidi)");

    /** RPG Maker searches all of the tags' text, so its users also put these into a comment. */
    private static final Pattern EMBEDDED = Pattern.compile("LOOP(START|LENGTH)=([0-9]+)");

    private static final Pattern FRAMES = Pattern.compile("\\+?([0-9]{1,15})(\\s.*)?");
    private static final Pattern DECIMAL = Pattern.compile("[0-9]{0,15}\\.[0-9]{1,20}");

    /** Hours, minutes and seconds, of which any may be missing as long as there is a colon. */
    private static final Pattern TIME = Pattern.compile("([0-9]{0,6}:){1,2}[0-9]{0,6}(\\.[0-9]{0,20})?");

    private static final long UNREADABLE = -1;

    private final Map<String, String> named = new HashMap<>();
    private final Map<String, String> implied = new HashMap<>();

    /** Tells whether a tag says nothing but where a loop is. */
    public static boolean statesLoop(String key, String value) {
        return KEY.matcher(key).matches()
                || isBareStart(key, value)
                || (EMBEDDED.matcher(value).find()
                        && EMBEDDED.matcher(value).replaceAll("").matches("[\\s,;]*"));
    }

    /** Looks at a tag, whose key is in lower case. Of several values the first counts, unless it is overruled. */
    void offer(String key, String value, boolean overrules) {
        Matcher part = KEY.matcher(key);
        if (part.matches()) {
            named.merge(part.group(1), value.strip(), (first, second) -> overrules ? second : first);
        } else if (isBareStart(key, value)) {
            implied.putIfAbsent("start", value.strip());
        } else {
            EMBEDDED.matcher(value)
                    .results()
                    .forEach(found -> implied.putIfAbsent(found.group(1).toLowerCase(Locale.ROOT), found.group(2)));
        }
    }

    boolean isEmpty() {
        return !has("start") && !has("end") && !has("length");
    }

    /** Returns the loop. Without an end it runs to the end of the audio, and so is not known before that is. */
    Optional<Loop> loop(int sampleRate, long frames, Consumer<String> warnings) {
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
        return named.getOrDefault(part, implied.getOrDefault(part, "0"));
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
