package dev.lapwing.playback;

import dev.lapwing.decode.Playhead;
import dev.lapwing.resample.Interpolator;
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

    /**
     * The mix of a track's stems of one sample rate, in the order of playing. They are resampled together, so eight cost no
     * more than one. At a rate other than the track's, each jump goes to the nearest frame, and no error adds up.
     */
    private static final class Tape {
        private final Marks marks;
        private final int rate;
        private final int channels;
        private final List<Stem> stems = new ArrayList<>();
        private final Playhead scout = new Playhead();
        /** The most that the interpolator looks back, at any speed. */
        private final int history;

        // The samples hold the frames from first to before end. Those before frame 0 lead into the track.
        private float[] samples;
        private long first;
        private long end;

        Tape(Track track, int rate, int outputRate, int channels) {
            this.rate = rate;
            this.channels = channels;
            marks = track.marks;
            history = Interpolator.reach((double) Deck.MAX_SPEED * rate / outputRate) + 1;
            samples = new float[history * channels];
            first = -history;
        }

        void add(Stem stem) {
            stems.add(stem);
        }

        void cutAt(Deck deck) {
            end = Math.min(end, own(deck.index));
        }

        /** See {@link Reel#prepare}. */
        int prepare(Deck deck, int frames, long heard) throws IOException {
            int reach = isInStep(deck) ? 0 : Interpolator.reach(deck.ratio(rate));
            long wanted = deck.frameAfter(frames - 1, rate) + reach + 1;
            end = deck.age == 0 ? 0 : end;
            makeRoom(wanted, own(heard) - history);
            try {
                fill(deck, wanted, own(heard));
            } catch (IOException e) {
                if (deck.framesBefore(end - reach, rate) == 0) {
                    throw e;
                }
            }
            int ready = (int) Math.min(frames, deck.framesBefore(end - reach, rate));
            if (deck.age == 0 && ready > 0) {
                Arrays.fill(samples, 0, indexOf(0), 0);
                for (int frame = 1; frame <= reach; frame++) {
                    mirror(-frame, 0);
                }
            }
            return ready;
        }

        void addTo(float[] out, Deck deck, int frames) {
            int frame = (int) (deck.frame(rate) - first);
            if (isInStep(deck)) {
                for (int i = 0, from = frame * channels; i < frames * channels; i++) {
                    out[i] += samples[from + i];
                }
                return;
            }
            Interpolator interpolator = Interpolator.of(deck.ratio(rate));
            int second = deck.second;
            int whole = (int) (deck.step(rate) / second);
            int shortfall = second - (int) (deck.step(rate) % second);
            for (int i = 0, phase = deck.phase(rate); i < frames; i++) {
                interpolator.add(samples, channels, frame, (double) phase / second, out, i * channels);
                frame += phase < shortfall ? whole : whole + 1;
                phase += phase < shortfall ? second - shortfall : -shortfall;
            }
        }

        void close() {
            for (Stem stem : stems) {
                stem.close();
            }
        }

        private boolean isInStep(Deck deck) {
            return deck.step(rate) == deck.second && deck.phase(rate) == 0;
        }

        /** Follows the deck's way ahead, one straight run at a time, and stops early if a stem must be waited for. */
        private void fill(Deck deck, long wanted, long heard) throws IOException {
            // The next pass of a short loop comes too soon to be worth a seek.
            long loop = own(marks.loop.length());
            int reuse = deck.looping && loop <= Stem.STRETCH ? 2 * (int) loop : 0;
            scout.set(deck.playhead);
            for (long index = deck.index; end < wanted; ) {
                scout.turn();
                int step = scout.isBackwards() ? -1 : 1;
                long run = Math.min(scout.framesToTurn(), step < 0 ? Long.MAX_VALUE : marks.frames - scout.position());
                if (run == 0) {
                    for (long last = own(index) - 1; end < wanted; end++) {
                        mirror(end, last);
                    }
                    return;
                }
                long origin = Math.round((double) (scout.position() - step * index) * rate / marks.rate);
                for (long stop = Math.min(wanted, own(index + run)); end < stop; ) {
                    int count = (int) (stop - end);
                    for (int i = 0; i < stems.size() && count > 0; i++) {
                        count = stems.get(i).show(origin + step * end, step, count, end + reuse, heard);
                    }
                    if (count == 0) {
                        return;
                    }
                    mix(deck, step, count);
                }
                scout.advance(run);
                index += run;
            }
        }

        private void mix(Deck deck, int step, int frames) {
            int index = indexOf(end);
            double pace = (double) marks.rate / rate;
            Arrays.fill(samples, index, index + frames * channels, 0);
            for (int i = 0; i < stems.size(); i++) {
                Stem stem = stems.get(i);
                stem.addTo(samples, index, frames, step, deck.stemVolumes[stem.number], (double) end, pace);
            }
            end += frames;
        }

        /**
         * Carries the audio on past one of its edges, in value and slope. Silence there would ring, and so click where one
         * track is cut to the next.
         */
        private void mirror(long frame, long edge) {
            int to = indexOf(frame);
            int pivot = indexOf(Math.max(0, edge));
            int from = indexOf(Math.max(0, 2 * edge - frame));
            for (int channel = 0; channel < channels; channel++) {
                samples[to + channel] = 2 * samples[pivot + channel] - samples[from + channel];
            }
        }

        private void makeRoom(long wanted, long oldest) {
            if ((wanted - first) * channels <= samples.length) {
                return;
            }
            long from = Math.max(first, oldest);
            int needed = (int) (wanted - from) * channels;
            // With room to spare, the frames are seldom moved.
            float[] moved = 3 * needed > 2 * samples.length ? new float[2 * needed] : samples;
            System.arraycopy(samples, indexOf(from), moved, 0, indexOf(end) - indexOf(from));
            samples = moved;
            first = from;
        }

        private int indexOf(long frame) {
            return (int) (frame - first) * channels;
        }

        /** Returns the first of this tape's frames that is not before a frame at the track's rate. */
        private long own(long frame) {
            return (frame * rate + marks.rate - 1) / marks.rate;
        }
    }
}
