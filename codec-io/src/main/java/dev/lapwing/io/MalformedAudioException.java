package dev.lapwing.io;

import java.io.IOException;

/** The input is a WAV, AIFF, AU, FLAC or Ogg Vorbis file, but too broken to read. */
public final class MalformedAudioException extends IOException {
    private static final long serialVersionUID = 1;

    /**
     * Creates the exception.
     *
     * @param problem what is wrong, worded to follow the file's name
     * @param position the byte of the input at or just before which it was found
     */
    public MalformedAudioException(String problem, long position) {
        super(problem + " (at byte " + position + ")");
    }
}
