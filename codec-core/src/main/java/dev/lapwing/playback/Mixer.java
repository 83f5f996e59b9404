package dev.lapwing.playback;

import dev.lapwing.internal.Pcm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns a {@link Mix} into samples, a piece at a time, and owns the reels that it opens for that. It takes no lock. */
final class Mixer {
    /** The most frames that are mixed at once. */
    static final int PIECE = 1024;

    private final int sampleRate;
    private final int channels;
    private final List<Reel> reels = new ArrayList<>();
    private final float[] piece;
    private final float[] deckAudio;
    private Mix ahead = new Mix(null);
    private int lastPrepared;

    Mixer(int sampleRate, int channels) {
        this.sampleRate = sampleRate;
        this.channels = channels;
        piece = new float[PIECE * channels];
        deckAudio = new float[PIECE * channels];
    }

    /** Takes up a mix whose future may differ from the last one's. */
    void goOnFrom(Mix mix) {
        ahead = mix;
        for (Deck deck : mix.decks) {
            deck.reel.cutAt(deck);
        }
    }

    boolean hasDecks() {
        return !ahead.decks.isEmpty();
    }

    /** Mixes up to the next point at which anything happens, and returns the frames, or 0 if a stem must be waited for. */
    int mix(int most) throws IOException {
        int frames = ahead.span(most);
        for (int i = 0; i < ahead.decks.size() && !ahead.paused && frames > 0; i++) {
            lastPrepared = i;
            frames = prepare(ahead.decks.get(i), frames);
        }
        if (frames == 0) {
            return 0;
        }
        Arrays.fill(piece, 0, frames * channels, 0);
        for (int i = 0; i < ahead.decks.size() && !ahead.paused; i++) {
            Deck deck = ahead.decks.get(i);
            deck.reel.play(deck, deckAudio, frames, channels);
            deck.addTo(piece, deckAudio, frames, channels);
        }
        ahead.advance(frames);
        return frames;
    }

    /** Returns the reel whose fault {@link #mix} has just thrown. */
    Reel failedReel() {
        return ahead.decks.get(lastPrepared).reel;
    }

    /** Copies the frames that were last mixed into an array of floats, shorts or bytes. */
    void store(Object target, int offset, int frames) {
        int count = frames * channels;
        if (target instanceof short[] shorts) {
            for (int i = 0; i < count; i++) {
                shorts[offset + i] = Pcm.toShort(piece[i]);
            }
        } else if (target instanceof byte[] bytes) {
            Pcm.pack16(piece, 0, count, bytes, offset);
        } else {
            System.arraycopy(piece, 0, target, offset, count);
        }
    }

    void closeRetired() {
        for (int i = reels.size() - 1; i >= 0; i--) {
            if (reels.get(i).retired) {
                reels.remove(i).close();
            }
        }
    }

    private int prepare(Deck deck, int frames) throws IOException {
        if (!deck.reel.isOpen()) {
            deck.reel.open(deck.track, sampleRate, channels);
            reels.add(deck.reel);
        }
        return deck.reel.prepare(deck, frames);
    }
}
