package dev.lapwing.io.vorbis;

import dev.lapwing.io.UnsupportedAudioException;
import dev.lapwing.io.bytes.Fields;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The third header: all the ways in which a stream's packets can be coded (4.2.4). */
final class Setup {
    /** Several times what the codebooks of libvorbis cost together. */
    private static final int MOST_BOOK_COST = 1 << 21;

    record Mode(boolean longBlock, Mapping mapping) {}

    private final Mode[] modes;

    Setup(byte[] packet, int channels) throws IOException {
        Bits in = new Bits(packet);
        in.read(8 * Identification.SIGNATURE_BYTES);
        in.require(Fields.matches(ByteBuffer.wrap(packet), 0, "\5vorbis"), "no codebooks");
        Codebook[] books = readBooks(in);
        for (int count = in.read(6) + 1; count > 0; count--) {
            in.require(in.read(16) == 0, "an unknown transform");
        }
        Floor[] floors = new Floor[in.read(6) + 1];
        for (int i = 0; i < floors.length; i++) {
            if (in.index(16, 2) == 0 && !in.ended()) {
                throw new UnsupportedAudioException("Vorbis from a beta encoder (floor type 0)");
            }
            floors[i] = new Floor(in, books);
        }
        Residue[] residues = new Residue[in.read(6) + 1];
        for (int i = 0; i < residues.length; i++) {
            residues[i] = new Residue(in, books);
        }
        Mapping[] mappings = new Mapping[in.read(6) + 1];
        for (int i = 0; i < mappings.length; i++) {
            mappings[i] = new Mapping(in, channels, floors, residues);
        }
        modes = new Mode[in.read(6) + 1];
        for (int i = 0; i < modes.length; i++) {
            boolean longBlock = in.flag();
            in.require(in.read(32) == 0, "an unknown window or transform");
            modes[i] = new Mode(longBlock, mappings[in.index(8, mappings.length)]);
        }
        in.require(in.flag(), "no end");
    }

    /** Reads the start of a packet (4.3.1), and returns null if it holds no audio. */
    @Nullable
    Mode modeOf(Bits in) {
        boolean audio = !in.flag();
        int number = in.read(Bits.width(modes.length - 1));
        if (!audio || number >= modes.length) {
            return null;
        }
        in.read(modes[number].longBlock() ? 2 : 0); // The sizes of its neighbours, which tell their own.
        return in.ended() ? null : modes[number];
    }

    private static Codebook[] readBooks(Bits in) throws BadHeaderException {
        Codebook[] books = new Codebook[in.read(8) + 1];
        long room = MOST_BOOK_COST;
        for (int i = 0; i < books.length; i++) {
            books[i] = new Codebook(in, room);
            room -= books[i].cost();
        }
        return books;
    }
}
