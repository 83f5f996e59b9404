package dev.lapwing.font;

import static dev.lapwing.font.RiffChunk.HEAD_BYTES;
import static dev.lapwing.font.RiffChunk.ID_BYTES;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** All of a SoundFont but its audio, with every index checked. Immutable. */
public final class Tables {
    /** The nine tables take 9.3 MB when each has as many rows as an index can reach. */
    public static final int MOST_BYTES = 12 << 20;

    /** The bank of the drum kits. */
    public static final int DRUMS = 128;

    /** The silence that must follow each sample's audio. */
    public static final int GAP_FRAMES = 46;

    private static final List<String> IDS =
            List.of("phdr", "pbag", "pmod", "pgen", "inst", "ibag", "imod", "igen", "shdr");
    private static final int[] ROW_BYTES = {38, 4, 10, 4, 22, 4, 10, 4, SampleHeader.BYTES};
    private static final int MOST_ROWS = (1 << 16) + 1;
    private static final int PRESETS = 0;
    private static final int INSTRUMENTS = 4;
    private static final int SAMPLES = 8;

    /** Places in a preset's header, and in an instrument's. */
    private static final int PROGRAM = 20;

    private static final int BANK = 22;
    private static final int PRESET_BAG = 24;
    private static final int INSTRUMENT_BAG = 20;

    private final List<RiffChunk> info;
    private final List<Table> tables;
    private final List<RiffChunk> others;

    private Tables(List<RiffChunk> info, List<Table> tables, List<RiffChunk> others) {
        this.info = info;
        this.tables = tables;
        this.others = others;
    }

    /** Takes the chunks of a font's top level, without the list of its audio. */
    public static Tables of(List<RiffChunk> chunks) throws IOException {
        List<RiffChunk> others = new ArrayList<>(chunks);
        List<RiffChunk> info = takeList(others, "INFO");
        List<RiffChunk> hydra = takeList(others, "pdta");
        if (others.stream().anyMatch(other -> other.isList("INFO") || other.isList("sdta") || other.isList("pdta"))) {
            throw new MalformedFontException("it has one of its lists twice");
        }
        List<Table> tables = new ArrayList<>();
        for (int i = 0; i < IDS.size(); i++) {
            if (i >= hydra.size() || !hydra.get(i).id().equals(IDS.get(i))) {
                throw new MalformedFontException("its " + IDS.get(i) + " table is missing or out of place");
            }
            Table table = new Table(hydra.get(i), ROW_BYTES[i]);
            if (table.chunk().body().length % ROW_BYTES[i] != 0 || table.rows() > MOST_ROWS) {
                throw new MalformedFontException("its " + IDS.get(i) + " table has an impossible size");
            }
            tables.add(table);
        }
        if (hydra.size() > IDS.size()) {
            throw new MalformedFontException("it has more than its nine tables");
        }
        Tables font = new Tables(info, tables, others);
        font.check();
        return font;
    }

    private static List<RiffChunk> takeList(List<RiffChunk> chunks, String type) throws IOException {
        for (int i = 0; i < chunks.size(); i++) {
            if (chunks.get(i).isList(type)) {
                return RiffChunk.split(chunks.remove(i).body(), ID_BYTES);
            }
        }
        throw new MalformedFontException("it has no " + type + " list");
    }

    private void check() throws MalformedFontException {
        if (info("ifil").length != 2 * Short.BYTES) {
            throw new MalformedFontException("it does not state its version");
        }
        if (tables.get(SAMPLES).rows() == 0) {
            throw new MalformedFontException("its shdr table is empty");
        }
        instruments().check(tables.get(SAMPLES).rows() - 1, "sample");
        presets().check(instruments().count(), "instrument");
    }

    /** Returns the version of SoundFont in hundredths, such as 204. */
    public int version() {
        return 100 * RiffChunk.fields(info("ifil")).getChar(0)
                + Math.min(99, RiffChunk.fields(info("ifil")).getChar(2));
    }

    /** Returns the text of an INFO chunk, which is empty if there is none. */
    public String text(String id) {
        return RiffChunk.text(info(id), 0, Integer.MAX_VALUE);
    }

    private byte[] info(String id) {
        for (RiffChunk chunk : info) {
            if (chunk.id().equals(id)) {
                return chunk.body();
            }
        }
        return new byte[0];
    }

    public Zones presets() {
        return new Zones(tables.subList(PRESETS, INSTRUMENTS), PRESET_BAG, Zones.INSTRUMENT);
    }

    public Zones instruments() {
        return new Zones(tables.subList(INSTRUMENTS, SAMPLES), INSTRUMENT_BAG, Zones.SAMPLE);
    }

    public String name(int preset) {
        return RiffChunk.text(tables.get(PRESETS).chunk().body(), preset * ROW_BYTES[PRESETS], PROGRAM);
    }

    public int program(int preset) {
        return tables.get(PRESETS).word(preset, PROGRAM);
    }

    public int bank(int preset) {
        return tables.get(PRESETS).word(preset, BANK);
    }

    public List<SampleHeader> samples() {
        Table table = tables.get(SAMPLES);
        List<SampleHeader> samples = new ArrayList<>();
        for (int row = 0; row < table.rows() - 1; row++) {
            samples.add(SampleHeader.read(table.chunk().body(), row * SampleHeader.BYTES));
        }
        return samples;
    }

    /** Returns a copy in which each sample has new points and a new type. */
    public Tables withSamples(List<SampleHeader> samples) {
        byte[] rows = tables.get(SAMPLES).chunk().body().clone();
        for (int row = 0; row < samples.size(); row++) {
            samples.get(row).write(rows, row * SampleHeader.BYTES);
        }
        List<Table> changed = new ArrayList<>(tables);
        changed.set(SAMPLES, new Table(new RiffChunk(IDS.get(SAMPLES), rows), SampleHeader.BYTES));
        return new Tables(info, changed, others);
    }

    public Tables withVersion(int hundredths) {
        byte[] version = {(byte) (hundredths / 100), 0, (byte) (hundredths % 100), 0};
        List<RiffChunk> changed = new ArrayList<>(info);
        changed.replaceAll(chunk -> chunk.id().equals("ifil") ? new RiffChunk("ifil", version) : chunk);
        return new Tables(changed, tables, others);
    }

    Tables withPresets(BitSet kept) {
        List<Table> changed = presets().only(kept);
        changed.addAll(tables.subList(INSTRUMENTS, tables.size()));
        return new Tables(info, changed, others);
    }

    /** Returns the chunks that {@link #of} takes. */
    List<RiffChunk> chunks() {
        List<RiffChunk> hydra = new ArrayList<>();
        tables.forEach(table -> hydra.add(table.chunk()));
        List<RiffChunk> chunks = new ArrayList<>();
        chunks.add(RiffChunk.list("INFO", info));
        chunks.add(RiffChunk.list("pdta", hydra));
        chunks.addAll(others);
        return chunks;
    }

    /** What stands before and after the audio in an SF2 file. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Envelope(byte[] head, byte[] tail) {}

    /** Returns the rest of an SF2 file whose smpl chunk holds so many frames, and is followed by so many bytes of audio. */
    public Envelope around(long frames, long moreBytes) {
        List<RiffChunk> chunks = chunks();
        byte[] start = RiffChunk.join("sfbk".getBytes(ISO_8859_1), chunks.subList(0, 1));
        byte[] tail = RiffChunk.join(new byte[0], chunks.subList(1, chunks.size()));
        long audio = ID_BYTES + HEAD_BYTES + Short.BYTES * frames + moreBytes;
        byte[] head = new byte[3 * HEAD_BYTES + start.length + ID_BYTES];
        RiffChunk.fields(head)
                .put(RiffChunk.head("RIFF", start.length + HEAD_BYTES + audio + tail.length))
                .put(start)
                .put(RiffChunk.head("LIST", audio))
                .put("sdta".getBytes(ISO_8859_1))
                .put(RiffChunk.head("smpl", Short.BYTES * frames));
        return new Envelope(head, tail);
    }
}
