package dev.lapwing.io.wav;

import dev.lapwing.io.bytes.ByteBuilder;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.derived.CarriedChunks;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads and writes loops, pitch and cues: the chunks {@code smpl}, {@code cue} and {@code LIST adtl}. */
final class MarkerChunks {
    private static final int MIDDLE_C = 60;
    private static final long LAST_FRAME = 0xFFFFFFFFL;
    private static final List<Loop.Direction> DIRECTIONS =
            List.of(Loop.Direction.FORWARD, Loop.Direction.ALTERNATING, Loop.Direction.BACKWARD);

    private MarkerChunks() {}

    static void readSampler(ByteBuffer body, MetadataCollector out) {
        Fields.take(body, 12); // Manufacturer, product and sample period.
        long note = Fields.takeUnsignedInt(body);
        int fraction = body.getInt();
        if (note <= 127) {
            out.markers().setPitch(new Pitch((int) note, fraction));
        }
        Fields.take(body, 8); // SMPTE format and offset.
        long count = Fields.takeUnsignedInt(body);
        body.getInt(); // The size of the manufacturer's data.
        for (; count > 0; count--) {
            readLoop(body, out);
        }
    }

    private static void readLoop(ByteBuffer body, MetadataCollector out) {
        int id = body.getInt();
        long type = Fields.takeUnsignedInt(body);
        long start = Fields.takeUnsignedInt(body);
        long last = Fields.takeUnsignedInt(body);
        body.getInt(); // A fraction of a frame.
        int playCount = Math.max(0, body.getInt());
        if (last < start) {
            out.warn("has a loop that ends before it starts, which was left out");
        } else if (last > 0) { // Editors write 0 to 0 for "no loop".
            Loop.Direction direction = DIRECTIONS.get(type < DIRECTIONS.size() ? (int) type : 0);
            out.markers().addLoop(id, new Loop(start, last + 1, direction, playCount));
        }
    }

    static void readCues(ByteBuffer body, MetadataCollector out) {
        for (long count = Fields.takeUnsignedInt(body); count > 0; count--) {
            int id = body.getInt();
            long playPosition = Fields.takeUnsignedInt(body);
            Fields.take(body, 12); // Which chunk and block it is in.
            long frame = Fields.takeUnsignedInt(body);
            // Some programs fill in only the first of the two; others put the cue's ordinal there.
            out.markers().addPoint(id, frame == 0 && playPosition > 1 ? playPosition : frame);
        }
    }

    static void readAnnotation(String id, ByteBuffer body, MetadataCollector out) {
        if (id.equals("labl")) {
            out.markers().setLabel(body.getInt(), out.text().take(body));
        } else if (id.equals("note")) {
            out.markers().setNote(body.getInt(), out.text().take(body));
        } else if (id.equals("ltxt")) {
            out.markers().setLength(body.getInt(), Fields.takeUnsignedInt(body));
        }
    }

    static void write(Metadata metadata, int sampleRate, ByteBuilder out) {
        if (!metadata.loops().isEmpty() || metadata.pitch().isPresent()) {
            writeSampler(metadata, sampleRate, out);
        }
        if (!metadata.cues().isEmpty()) {
            writeCues(writable(metadata.cues()), out);
        }
    }

    private static void writeSampler(Metadata metadata, int sampleRate, ByteBuilder out) {
        ByteBuilder loops = new ByteBuilder();
        List<Cue> cues = writable(metadata.cues());
        Set<Integer> taken = new HashSet<>();
        int count = 0;
        for (Loop loop : metadata.loops()) {
            if (loop.end() - 1 <= LAST_FRAME) {
                count++;
                // Other ids go on from those of the cues, so that no reader gives a loop a stranger's label.
                int id = nameOf(loop, cues, taken).orElse(cues.size() + count);
                taken.add(id);
                loops.int32(id).int32(DIRECTIONS.indexOf(loop.direction()));
                loops.int32(loop.start()).int32(loop.end() - 1).int32(0).int32(loop.playCount());
            }
        }
        Pitch pitch = metadata.pitch().or(() -> CarriedChunks.pitchIn(metadata)).orElse(new Pitch(MIDDLE_C, 0));
        ByteBuilder body = new ByteBuilder().zeros(8).int32(Math.round(1e9 / sampleRate));
        body.int32(pitch.rootNote()).int32(pitch.fraction()).zeros(8);
        out.chunk("smpl", body.int32(count).int32(0).append(loops));
    }

    /** Returns the id of the cue that names a loop: a labelled one at its start, best with its length. */
    private static Optional<Integer> nameOf(Loop loop, List<Cue> cues, Set<Integer> taken) {
        return IntStream.rangeClosed(1, cues.size())
                .filter(id -> cues.get(id - 1).frame() == loop.start()
                        && !cues.get(id - 1).label().isEmpty()
                        && !taken.contains(id))
                .boxed()
                .min(Comparator.comparingLong(id -> Math.abs(cues.get(id - 1).length() - loop.length())));
    }

    private static List<Cue> writable(List<Cue> cues) {
        return cues.stream().filter(cue -> cue.frame() <= LAST_FRAME).toList();
    }

    private static void writeCues(List<Cue> cues, ByteBuilder out) {
        ByteBuilder points = new ByteBuilder();
        ByteBuilder annotations = new ByteBuilder();
        int id = 0;
        for (Cue cue : cues) {
            points.int32(++id).int32(cue.frame()).text("data").zeros(8).int32(cue.frame());
            if (!cue.label().isEmpty()) {
                annotations.chunk(
                        "labl", new ByteBuilder().int32(id).text(cue.label()).int8(0));
            }
            if (cue.length() > 0) {
                ByteBuilder region = new ByteBuilder().int32(id).int32(Math.min(LAST_FRAME, cue.length()));
                annotations.chunk("ltxt", region.text("rgn ").zeros(8));
            }
        }
        out.chunk("cue ", new ByteBuilder().int32(id).append(points));
        if (annotations.size() > 0) {
            out.chunk("LIST", new ByteBuilder().text("adtl").append(annotations));
        }
    }
}
