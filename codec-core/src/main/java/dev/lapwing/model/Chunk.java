package dev.lapwing.model;

/**
 * Data that Lapwing carries without reading it.
 *
 * @param id four characters of printable ASCII, such as {@code bext}
 * @param data the content, without any header or padding
 */
public record Chunk(String id, Bytes data) {
    /** Refuses any other kind of id with an {@link IllegalArgumentException}. */
    public Chunk {
        boolean valid = id.length() == 4;
        for (int i = 0; i < id.length(); i++) {
            valid &= id.charAt(i) >= ' ' && id.charAt(i) <= '~';
        }
        if (!valid) {
            throw new IllegalArgumentException("a chunk's id must be four characters of printable ASCII");
        }
    }
}
