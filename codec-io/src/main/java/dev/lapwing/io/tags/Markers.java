package dev.lapwing.io.tags;

import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loops, cues and pitch. Their parts come in separate chunks, in any order, and refer to each other by number. */
public final class Markers {
    private record Point(int id, long frame) {}

    private record Span(int startId, int endId, Loop.Direction direction) {}

    private final List<Point> points = new ArrayList<>();
    private final Map<Integer, String> labels = new HashMap<>();
    private final Map<Integer, String> notes = new HashMap<>();
    private final Map<Integer, Long> lengths = new HashMap<>();
    private final List<Loop> loops = new ArrayList<>();
    private final List<Span> spans = new ArrayList<>();
    private @Nullable Pitch pitch;

    public void addPoint(int id, long frame) throws LimitExceededException {
        checkCues(points.size());
        points.add(new Point(id, frame));
    }

    public void setLabel(int id, String label) throws LimitExceededException {
        checkCues(labels.size());
        labels.put(id, label);
    }

    /** Sets the text that stands in for a missing label. */
    public void setNote(int id, String note) throws LimitExceededException {
        checkCues(notes.size());
        notes.put(id, note);
    }

    public void setLength(int id, long frames) throws LimitExceededException {
        checkCues(lengths.size());
        lengths.put(id, frames);
    }

    public void addLoop(Loop loop) throws LimitExceededException {
        checkLoops();
        loops.add(loop);
    }

    /** Adds a loop between two points, which need not be known yet. */
    public void addLoop(int startId, int endId, Loop.Direction direction) throws LimitExceededException {
        checkLoops();
        spans.add(new Span(startId, endId, direction));
    }

    public void setPitch(Pitch value) {
        pitch = value;
    }

    boolean hasLoops() {
        return !loops.isEmpty() || !spans.isEmpty();
    }

    void addTo(Metadata.Builder builder) {
        builder.pitch(pitch).loops(loops);
        Map<Integer, Long> frames = new HashMap<>();
        for (Point point : points) {
            // Cues that share a number must not multiply one long label.
            boolean first = frames.putIfAbsent(point.id(), point.frame()) == null;
            builder.addCue(new Cue(point.frame(), lengths.getOrDefault(point.id(), 0L), first ? label(point) : ""));
        }
        for (Span span : spans) {
            long start = frames.getOrDefault(span.startId(), Long.MAX_VALUE);
            long end = frames.getOrDefault(span.endId(), 0L);
            if (start < end) {
                builder.addLoop(new Loop(start, end, span.direction(), 0));
            }
        }
    }

    private String label(Point point) {
        String label = labels.getOrDefault(point.id(), "");
        return label.isEmpty() ? notes.getOrDefault(point.id(), "") : label;
    }

    private void checkLoops() throws LimitExceededException {
        MetadataCollector.checkLimit("number of loops", loops.size() + spans.size() + 1L, Limits.MAX_LOOPS);
    }

    private static void checkCues(int present) throws LimitExceededException {
        MetadataCollector.checkLimit("number of cues", present + 1L, Limits.MAX_CUES);
    }
}
