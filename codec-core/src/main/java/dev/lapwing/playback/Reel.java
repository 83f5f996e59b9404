package dev.lapwing.playback;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The audio of one playing of a track: a {@link Tape} for each sample rate among its stems. Only reading touches it. */
final class Reel {
    /** Whether its end has been heard, so that no rewind can need it. */
    boolean retired;
    /** The place on the tape that is being heard. What lies after it is kept. */
    long heard;

    private final List<Tape> tapes = new ArrayList<>();

    boolean isOpen() {
        return !tapes.isEmpty();
    }

    void open(Track track, int outputRate, int channels) {
        List<Integer> rates = new ArrayList<>();
        for (int stem = 0; stem < track.stems(); stem++) {
            int rate = track.info(stem).format().sampleRate();
            if (!rates.contains(rate)) {
                rates.add(rate);
                tapes.add(new Tape(track, rate, outputRate, channels));
            }
            tapes.get(rates.indexOf(rate)).add(new Stem(track, stem, channels));
        }
    }

    /** Forgets what was mixed ahead of a deck whose future may have changed. */
    void cutAt(Deck deck) {
        for (Tape tape : tapes) {
            tape.cutAt(deck);
        }
    }

    /**
     * Decodes for some frames of output, and returns how many can be had, which is 0 if a stem must be waited for.
     *
     * @throws IOException only once all that lies before a fault has been played
     */
    int prepare(Deck deck, int frames) throws IOException {
        int ready = frames;
        for (int i = 0; i < tapes.size() && ready > 0; i++) {
            ready = tapes.get(i).prepare(deck, ready, heard);
        }
        return ready;
    }

    /** Writes frames that have been prepared. */
    void play(Deck deck, float[] out, int frames, int channels) {
        Arrays.fill(out, 0, frames * channels, 0);
        for (int i = 0; i < tapes.size(); i++) {
            tapes.get(i).addTo(out, deck, frames);
        }
    }

    void close() {
        for (Tape tape : tapes) {
            tape.close();
        }
        tapes.clear();
    }
}
