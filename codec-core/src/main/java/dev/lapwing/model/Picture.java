package dev.lapwing.model;

/**
 * An embedded image.
 *
 * @param type what it shows, from 0 to 255, numbered as in ID3v2 and FLAC
 * @param mimeType its media type, such as {@code image/png}
 * @param description a caption, or an empty string
 * @param data the image file
 */
public record Picture(int type, String mimeType, String description, Bytes data) {
    /** The type of a front cover. */
    public static final int FRONT_COVER = 3;

    /** Refuses a type outside 0 to 255 with an {@link IllegalArgumentException}. */
    public Picture {
        if (type < 0 || type > 255) {
            throw new IllegalArgumentException("picture type " + type + " is outside the range of 0 to 255");
        }
    }
}
