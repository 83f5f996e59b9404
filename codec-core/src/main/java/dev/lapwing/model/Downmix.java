package dev.lapwing.model;

/** The channels that a decoder delivers. Mixing follows ITU-R BS.775, scaled down so that it cannot clip. */
public enum Downmix {
    /** The stream's own channels. */
    NONE,
    /** Two channels. A mono stream sounds in both. */
    STEREO,
    /** One channel. */
    MONO
}
