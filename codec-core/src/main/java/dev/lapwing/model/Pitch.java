package dev.lapwing.model;

/**
 * The pitch at which a sample was recorded.
 *
 * @param rootNote the MIDI note, from 0 to 127; 60 is middle C
 * @param fraction how far above that note, as an unsigned number of 2<sup>-32</sup> semitones, as in a WAV file
 */
public record Pitch(int rootNote, int fraction) {
    /** Refuses a note outside 0 to 127 with an {@link IllegalArgumentException}. */
    public Pitch {
        if (rootNote < 0 || rootNote > 127) {
            throw new IllegalArgumentException("root note " + rootNote + " is outside the range of 0 to 127");
        }
    }

    /** Returns the fraction in cents, from 0 to below 100. */
    public double cents() {
        return (fraction & 0xFFFF_FFFFL) * 100.0 / (1L << 32);
    }
}
