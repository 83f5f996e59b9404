package dev.lapwing.io.wav;

import dev.lapwing.internal.Pcm;
import dev.lapwing.io.bytes.ByteBuilder;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.derived.CarriedChunks;
import dev.lapwing.io.tags.Id3Reader;
import dev.lapwing.io.tags.Id3Writer;
import dev.lapwing.io.tags.MetadataCollector;
import dev.lapwing.io.tags.MetadataCollector.Origin;
import dev.lapwing.io.tags.TagNames;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads and writes the chunks of a WAV file that hold neither its format nor its audio. */
public final class WavMetadata {
    /** Chunks that still say something of the decoded audio, and so are carried through. */
    private static final Set<String> CARRIED = Set.of("bext", "iXML", "axml", "chna", "cart", "acid", "inst");

    /** The start of the GUID under which Wave64 keeps its tags. */
    private static final String SUMMARY = "\u00BC\u0094_\u0092";

    private static final Set<String> PARSED = Set.of("LIST", "list", "id3 ", "ID3 ", "smpl", "cue ", SUMMARY);
    private static final Set<String> STRUCTURAL = Set.of("RIFF", "ds64", "fmt ", "fact", "data");

    private WavMetadata() {}

    public static boolean reads(String id) {
        return CARRIED.contains(id) || PARSED.contains(id);
    }

    public static void read(String id, ByteBuffer body, MetadataCollector out) {
        switch (id) {
            case "LIST", "list" -> readList(body, out);
            case "id3 ", "ID3 " -> Id3Reader.read(body, out);
            case "smpl" -> MarkerChunks.readSampler(body, out);
            case "cue " -> MarkerChunks.readCues(body, out);
            case SUMMARY -> readSummary(body, out);
            default -> out.addChunk(id, CarriedChunks.toLittleEndian(id, body));
        }
    }

    /** Reads a run of chunks that another format has kept. */
    public static void readAll(ByteBuffer chunks, MetadataCollector out) {
        try {
            for (skipPadding(chunks); chunks.remaining() >= 8; skipPadding(chunks)) {
                String id = Fields.takeCode(chunks);
                ByteBuffer body = Fields.take(chunks, Fields.takeUnsignedInt(chunks));
                if (reads(id)) {
                    read(id, body, out);
                }
            }
        } catch (BufferUnderflowException e) {
            out.warn("has a chunk that is cut short");
        }
    }

    /** Returns all the chunks that it takes to hold the metadata. */
    public static ByteBuilder write(Metadata metadata, StreamFormat format) {
        ByteBuilder out = new ByteBuilder();
        int bits = 8 * Pcm.of(format.sourceType()).width();
        for (Chunk chunk : metadata.sourceChunks()) {
            // A forged .lpw must not be able to plant a second format or second audio.
            if (!STRUCTURAL.contains(chunk.id())) {
                out.chunk(
                        chunk.id(),
                        new ByteBuilder()
                                .bytes(CarriedChunks.atDepth(chunk, bits).data()));
            }
        }
        MarkerChunks.write(metadata, format.sampleRate(), out);
        boolean complete = metadata.tags().isEmpty() || writeInfo(metadata, out);
        if (!complete || !metadata.pictures().isEmpty()) {
            out.chunk("id3 ", Id3Writer.write(metadata));
        }
        return out;
    }

    private static void readList(ByteBuffer list, MetadataCollector out) {
        String type = Fields.takeCode(list);
        while (list.remaining() >= 8 && (type.equals("INFO") || type.equals("adtl"))) {
            String id = Fields.takeCode(list);
            ByteBuffer body = Fields.take(list, Fields.takeUnsignedInt(list));
            if (type.equals("adtl")) {
                MarkerChunks.readAnnotation(id, body, out);
            } else if (Fields.printable(id).equals(id)) {
                out.addTag(Origin.PLAIN_TEXT, TagNames.INFO.key(id), out.text().take(body));
            }
            skipPadding(list);
        }
    }

    /** Pad bytes may be missing or doubled, and no id starts with a zero or a space. */
    private static void skipPadding(ByteBuffer chunks) {
        while (chunks.hasRemaining() && chunks.get(chunks.position()) <= ' ') {
            chunks.get();
        }
    }

    private static void readSummary(ByteBuffer body, MetadataCollector out) {
        for (long count = Fields.takeUnsignedInt(body); count > 0; count--) {
            String key = TagNames.INFO.key(Fields.printable(Fields.takeCode(body)));
            ByteBuffer value = Fields.take(body, Fields.takeUnsignedInt(body));
            out.addTag(Origin.PLAIN_TEXT, key, out.text().takeUtf16(value, StandardCharsets.UTF_16LE));
        }
    }

    /** Writes what INFO has codes for, and tells whether every reader will get all the tags from that alone. */
    private static boolean writeInfo(Metadata metadata, ByteBuilder out) {
        ByteBuilder items = new ByteBuilder();
        boolean complete = true;
        for (Map.Entry<String, List<String>> tag : metadata.tags().entrySet()) {
            String code = TagNames.INFO.code(tag.getKey());
            String text = String.join("; ", tag.getValue());
            if (code != null) {
                items.chunk(code, new ByteBuilder().text(text).int8(0));
            }
            complete &= code != null
                    && tag.getValue().size() == 1
                    && StandardCharsets.US_ASCII.newEncoder().canEncode(text);
        }
        if (items.size() > 0) {
            out.chunk("LIST", new ByteBuilder().text("INFO").append(items));
        }
        return complete;
    }
}
