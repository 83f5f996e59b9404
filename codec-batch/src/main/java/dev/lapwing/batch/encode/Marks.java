package dev.lapwing.batch.encode;

import dev.lapwing.batch.text.Times;
import dev.lapwing.io.derived.TempoTags;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Metadata;
import dev.lapwing.playback.Tempo;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cues and the tempo that a user gives a file, as it is encoded or later. Immutable. */
public final class Marks {
    static final Marks NONE = new Marks(List.of(), true, UnaryOperator.identity());

    private static final Pattern TEMPO = Pattern.compile("(\\d+(?:\\.\\d+)?)(?:,(\\d{1,9}))?(?:@(.+))?");
    private static final int COMMON_TIME = 4;

    private record CueRequest(String time, double seconds, String label) {}

    private final List<CueRequest> cues;
    private final boolean keepsOwnCues;
    private final UnaryOperator<Metadata> tempo;

    private Marks(List<CueRequest> cues, boolean keepsOwnCues, UnaryOperator<Metadata> tempo) {
        this.cues = cues;
        this.keepsOwnCues = keepsOwnCues;
        this.tempo = tempo;
    }

    /** Reads one {@code TIME[=LABEL]} or {@code none} from each line, since a label may hold any other separator. */
    Marks withCues(String lines) {
        List<String> all = List.of(lines.split("\n", -1));
        List<CueRequest> requests = all.stream()
                .filter(line -> !line.equalsIgnoreCase("none"))
                .map(line -> line.split("=", 2))
                .map(parts -> new CueRequest(parts[0], Times.parse(parts[0]), parts.length > 1 ? parts[1] : ""))
                .toList();
        return new Marks(requests, requests.size() == all.size(), tempo);
    }

    /** Reads {@code BPM[,BEATS][@TIME]}, {@code none} or {@code source}. */
    Marks withTempo(String text) {
        UnaryOperator<Metadata> change =
                switch (text.toLowerCase(Locale.ROOT)) {
                    case "source" -> UnaryOperator.identity();
                    case "none" -> metadata -> TempoTags.replaced(metadata, null);
                    default -> {
                        Tempo given = parseTempo(text);
                        yield metadata -> TempoTags.replaced(metadata, given);
                    }
                };
        return new Marks(cues, keepsOwnCues, change);
    }

    boolean hasCues() {
        return !cues.isEmpty();
    }

    /** Returns the edit for audio of the given length, or throws an {@link IllegalArgumentException}. */
    public UnaryOperator<Metadata> within(long frames, int sampleRate) {
        List<Cue> placed = new ArrayList<>();
        for (CueRequest cue : cues) {
            long frame = Times.frameAt(cue.seconds(), frames, sampleRate);
            if (frame > frames) {
                throw new IllegalArgumentException(Times.noRoom(frames, sampleRate, "a cue at " + cue.time()));
            }
            placed.add(Cue.of(frame, cue.label()));
        }
        return metadata -> tempo.apply(placed.isEmpty() && keepsOwnCues ? metadata : with(placed, metadata));
    }

    private Metadata with(List<Cue> placed, Metadata metadata) {
        List<Cue> all = new ArrayList<>(keepsOwnCues ? metadata.cues() : List.of());
        all.addAll(placed);
        List<Cue> sorted = all.stream()
                .distinct()
                .sorted(Comparator.comparingLong(Cue::frame))
                .toList();
        return metadata.toBuilder().cues(sorted).build();
    }

    private static Tempo parseTempo(String text) {
        Matcher parts = TEMPO.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "the tempo '" + text + "' is not BPM[,BEATS][@TIME], such as 120 or 96,3@0.5");
        }
        return new Tempo(
                Double.parseDouble(parts.group(1)),
                parts.group(2) == null ? COMMON_TIME : Integer.parseInt(parts.group(2)),
                parts.group(3) == null ? 0 : Times.parse(parts.group(3)));
    }
}
