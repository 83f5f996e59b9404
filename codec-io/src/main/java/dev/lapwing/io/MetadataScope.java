package dev.lapwing.io;

/** How much of a file's metadata is taken from it, and so ends up in what is encoded. */
public enum MetadataScope {
    /** Everything that can be carried. */
    ALL,

    /**
     * The default: all but places, the paths of files, the recorder's and the studio's notes, the buyer's account, the
     * camera's data in pictures, and chunks whose content is unknown.
     */
    PUBLIC,

    /** Only what playing needs: loops, cues, pitch and tempo. */
    NONE
}
