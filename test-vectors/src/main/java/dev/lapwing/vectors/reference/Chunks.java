package dev.lapwing.vectors.reference;

/** Section 3: checks metadata chunks, none of which affects the samples. */
final class Chunks {
    private static final long MOST_FRAMES = 1L << 40;

    private int chunks;
    private int bytes;
    private int tags;
    private int loops;
    private int cues;

    /** Returns the chunk's id. */
    String check(Fields in) {
        String id = in.id();
        switch (id) {
            case "TAGS" -> tags(in);
            case "PICT" -> picture(in);
            case "LOOP" -> loops(in);
            case "CUES" -> cues(in);
            case "NOTE" -> note(in);
            case "RIFF" -> sourceChunk(in);
            default -> in.rest();
        }
        in.finish();
        bytes += in.position();
        RefusedException.limit("the chunk count", ++chunks, 0, 1024);
        RefusedException.limit("the metadata", bytes, 0, 16 << 20);
        return id;
    }

    private void tags(Fields in) {
        while (in.hasMore()) {
            Malformed.when(in.text().isEmpty());
            in.text();
            RefusedException.limit("the tag count", ++tags, 0, 4096);
        }
    }

    private static void picture(Fields in) {
        in.u8();
        in.text();
        in.text();
        in.rest();
    }

    private void loops(Fields in) {
        while (in.hasMore()) {
            long start = in.varint();
            in.varint(1, MOST_FRAMES - start);
            Malformed.when(in.u8() > 2);
            in.varint(0, Integer.MAX_VALUE);
            RefusedException.limit("the loop count", ++loops, 0, 1024);
        }
    }

    private void cues(Fields in) {
        while (in.hasMore()) {
            in.varint(0, MOST_FRAMES);
            in.varint(0, MOST_FRAMES);
            in.text();
            RefusedException.limit("the cue count", ++cues, 0, 16_384);
        }
    }

    private static void note(Fields in) {
        in.varint(0, 127);
        in.u32();
    }

    private static void sourceChunk(Fields in) {
        in.id();
        in.rest();
    }
}
