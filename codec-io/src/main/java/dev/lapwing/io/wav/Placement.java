package dev.lapwing.io.wav;

import dev.lapwing.io.bytes.ByteSource;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** What four bytes hold when the header gives them fewer bits. Three customs share that header; the samples tell. */
enum Placement {
    /** An integer at the top, as the standard says. */
    TOP,
    /** An integer at the bottom, as ALSA records. */
    BOTTOM,
    /** A float on the scale of the integer, as Cool Edit writes. */
    FLOAT,
    /** Nothing but zeros. */
    SILENT,
    /** Quiet audio at the top, loud audio of fewer bits at the bottom, or floats that have faded away. */
    EITHER;

    boolean isCertain() {
        return this != SILENT && this != EITHER;
    }

    /** Looks at what a pipe shows of {@code size} bytes of audio, or at as much of a file as it takes. */
    static Placement of(ByteSource audio, long size, int bits, ByteOrder order) throws IOException {
        Placement found =
                of(audio.peek((int) Math.min(size, ByteSource.LOOK_AHEAD)).order(order), bits);
        if (audio.canSeek()) {
            long start = audio.position();
            long end = Math.min(size, audio.remaining());
            for (long at = ByteSource.LOOK_AHEAD; at < end && !found.isCertain(); at += ByteSource.LOOK_AHEAD) {
                audio.seek(start + at);
                Placement next = of(
                        audio.peek((int) Math.min(end - at, ByteSource.LOOK_AHEAD))
                                .order(order),
                        bits);
                found = next == SILENT ? found : next;
            }
            audio.seek(start);
        }
        return found;
    }

    private static Placement of(ByteBuffer samples, int bits) {
        int spare = Integer.SIZE - bits;
        int used = 0;
        boolean fitsBottom = true;
        boolean fitsFloat = true;
        int audible = 0;
        int faint = 0;
        while (samples.remaining() >= Integer.BYTES) {
            int sample = samples.getInt();
            float magnitude = Math.abs(Float.intBitsToFloat(sample));
            used |= sample;
            fitsBottom &= sample >>> bits == 0 || sample << spare >> spare == sample;
            // As floats, negative integers are huge and positive ones faint. True floats are faint near a zero.
            fitsFloat &= magnitude <= 4 << bits;
            audible += magnitude > 0x1p-24f ? 1 : 0;
            faint += magnitude > 0 && magnitude <= 0x1p-24f ? 1 : 0;
        }
        boolean fitsTop = used << bits == 0;
        if (used == 0 || (fitsTop && fitsBottom)) {
            return used == 0 ? SILENT : EITHER;
        }
        if (fitsBottom) {
            return BOTTOM;
        }
        if (fitsFloat && audible > faint) {
            return FLOAT;
        }
        return fitsFloat && !fitsTop ? EITHER : TOP;
    }
}
