package dev.lapwing.io.aiff;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.Id3Reader;
import dev.lapwing.io.tags.Markers;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.MetadataCollector.Origin;
import dev.lapwing.model.Loop;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;

/** Reads an AIFF file's text, markers and instrument. */
public final class AiffMetadata {
    private static final Map<String, String> TEXT_KEYS =
            Map.of("NAME", "title", "AUTH", "artist", "(c) ", "copyright", "ANNO", "comment");
    private static final Set<String> OTHERS = Set.of("COMT", "MARK", "INST", "ID3 ", "id3 ", "iXML");

    private AiffMetadata() {}

    public static boolean reads(String id) {
        return TEXT_KEYS.containsKey(id) || OTHERS.contains(id);
    }

    public static void read(String id, ByteBuffer body, MetadataCollector out) {
        switch (id) {
            case "COMT" -> readComments(body, out);
            case "MARK" -> readMarkers(body, out);
            case "INST" -> readInstrument(body, out);
            case "ID3 ", "id3 " -> Id3Reader.read(body, out);
            case "iXML" -> out.addChunk(id, body);
            default ->
                out.addTag(
                        Origin.PLAIN_TEXT,
                        TEXT_KEYS.getOrDefault(id, id),
                        out.text().take(body));
        }
    }

    private static void readComments(ByteBuffer body, MetadataCollector out) {
        for (int count = Fields.takeUnsignedShort(body); count > 0; count--) {
            Fields.take(body, 6); // When it was made, and about which marker.
            int length = Fields.takeUnsignedShort(body);
            out.addTag(
                    Origin.PLAIN_TEXT,
                    "comment",
                    out.text().take(Fields.take(body, length)).strip());
            Fields.take(body, length % 2);
        }
    }

    private static void readMarkers(ByteBuffer body, MetadataCollector out) {
        for (int count = Fields.takeUnsignedShort(body); count > 0; count--) {
            int id = body.getShort();
            out.markers().addPoint(id, Fields.takeUnsignedInt(body));
            int length = body.get() & 0xFF;
            out.markers().setLabel(id, out.text().take(Fields.take(body, length)));
            Fields.take(body, (length + 1) % 2);
        }
    }

    private static void readInstrument(ByteBuffer body, MetadataCollector out) {
        int baseNote = body.get();
        // Detune is the correction to make in playing, so the recording lies that far to the other side.
        Markers.pitchOf(100 * baseNote - body.get()).ifPresent(out.markers()::setPitch);
        Fields.take(body, 6); // Key range, velocity range and gain.
        readLoop(body, out); // The sustain's.
        readLoop(body, out); // The release's.
    }

    private static void readLoop(ByteBuffer body, MetadataCollector out) {
        int mode = body.getShort();
        int startId = body.getShort();
        int endId = body.getShort();
        if (mode != 0) {
            out.markers().addLoop(startId, endId, mode == 2 ? Loop.Direction.ALTERNATING : Loop.Direction.FORWARD);
        }
    }
}
