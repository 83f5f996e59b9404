package dev.lapwing.io.tags;

import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loops, cues and pitch. Their parts come in separate chunks, in any order, and refer to each other by number. */
public final class Markers {
    private record Point(int id, long frame) {}

    private record Numbered(int id, Loop loop) {}

    private record Span(int startId, int endId, Loop.Direction direction) {}

    private final MetadataCollector owner;
    private final List<Point> points = new ArrayList<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private final Map<Integer, String> notes = new HashMap<>();
    private final Map<Integer, Long> lengths = new HashMap<>();
    private final List<Numbered> loops = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private @Nullable Pitch pitch;

    Markers(MetadataCollector owner) {
        this.owner = owner;
    }

    /** Returns the pitch that lies so many cents above MIDI note 0, if there is one. */
    public static Optional<Pitch> pitchOf(int cents) {
        return cents > 0 && cents < 100 * 128
                ? Optional.of(new Pitch(cents / 100, (int) (((long) (cents % 100) << 32) / 100)))
                : Optional.empty();
    }

    public void addPoint(int id, long frame) {
        if (hasRoom("cues", points.size(), Limits.MAX_CUES)) {
            points.add(new Point(id, frame));
        }
    }

    public void setLabel(int id, String label) {
        if (hasRoom("cues", labels.size(), Limits.MAX_CUES) && owner.admitsText("labels", label)) {
            labels.put(id, label);
        }
    }

    /** Sets the text that stands in for a missing label. */
    public void setNote(int id, String note) {
        if (hasRoom("cues", notes.size(), Limits.MAX_CUES) && owner.admitsText("labels", note)) {
            notes.put(id, note);
        }
    }

    public void setLength(int id, long frames) {
        if (hasRoom("cues", lengths.size(), Limits.MAX_CUES)) {
            lengths.put(id, frames);
        }
    }

    /** Adds a loop, which a label of the same number names. */
    public void addLoop(int id, Loop loop) {
        if (hasRoom("loops", loops.size(), Limits.MAX_LOOPS)) {
            loops.add(new Numbered(id, loop));
        }
    }

    /** Adds a loop between two points, which need not be known yet. */
    public void addLoop(int startId, int endId, Loop.Direction direction) {
        if (hasRoom("loops", spans.size(), Limits.MAX_LOOPS)) {
            spans.add(new Span(startId, endId, direction));
        }
    }

    public void setPitch(Pitch value) {
        pitch = value;
    }

    boolean hasLoops() {
        return !loops.isEmpty() || !spans.isEmpty();
    }

    /** Adds all to the metadata of audio that has so many frames, or -1, and returns the number of loops. */
    int addTo(Metadata.Builder builder, long frames) {
        Map<Integer, Long> places = new HashMap<>();
        for (Point point : points) {
            // Cues that share a number must not multiply one long label.
            boolean first = places.putIfAbsent(point.id(), point.frame()) == null;
            builder.addCue(
                    new Cue(point.frame(), lengths.getOrDefault(point.id(), 0L), first ? label(point.id()) : ""));
        }
        List<Loop> all = new ArrayList<>();
        for (Numbered numbered : loops) {
            all.add(numbered.loop());
            // Only a cue can carry a name.
            long start = numbered.loop().start();
            if (!label(numbered.id()).isEmpty() && places.putIfAbsent(numbered.id(), start) == null) {
                builder.addCue(Cue.of(start, label(numbered.id())));
            }
        }
        for (Span span : spans) {
            long start = places.getOrDefault(span.startId(), Long.MAX_VALUE);
            long end = places.getOrDefault(span.endId(), 0L);
            if (start < end) {
                all.add(new Loop(start, end, span.direction(), 0));
            } else if (frames >= 0 && span.startId() != span.endId()) {
                owner.warn("has a loop whose markers are missing or out of order, which was left out");
            }
        }
        builder.pitch(pitch)
                .loops(all.stream().map(loop -> within(loop, frames)).toList());
        return all.size();
    }

    /** Many programs store the frame after a loop where its last belongs, which shows if that is the audio's end. */
    private static Loop within(Loop loop, long frames) {
        boolean onePast = loop.end() == frames + 1 && loop.start() < frames;
        return onePast ? new Loop(loop.start(), frames, loop.direction(), loop.playCount()) : loop;
    }

    private String label(int id) {
        String label = labels.getOrDefault(id, "");
        return label.isEmpty() ? notes.getOrDefault(id, "") : label;
    }

    private boolean hasRoom(String kind, int present, int limit) {
        if (present >= limit) {
            owner.leaveOut(kind);
        }
        return present < limit;
    }
}
