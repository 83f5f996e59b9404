package dev.lapwing.playback;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.decode.Playhead;
import org.jspecify.annotations.Nullable;

/**
 * One playing of a track, at one moment. It is arithmetic alone, so a copy can run ahead; the audio is in the
 * {@link Reel}, which copies share. The track's frames in the order of playing, with loops unrolled, are its tape.
 */
final class Deck {
    /** A change to a track's settings. */
    interface Setting {
        void apply(Deck deck);
    }

    static final int MAX_SPEED = 2;

    /** Speeds are whole numbers, so that no position drifts or depends on the size of a read. */
    private static final int NORMAL_SPEED = 4096;

    private static final double SHORTEST_RAMP_SECONDS = 0.005;
    /** Keeps a product with {@link #second} within a long. */
    private static final long FAR = 1 << 24;

    final Track track;
    final Reel reel;
    final Playhead playhead = new Playhead();
    /** These run on the tape's clock, since stems are mixed before they are resampled. */
    final Ramp[] stemVolumes;
    /** What {@link #time} gains in a second at normal speed. */
    final int second;

    /** The playhead's place on the tape. */
    long index;
    /** The frames of output so far. */
    long age;

    boolean looping;
    boolean leaving;
    Track.@Nullable Seek seek;

    private final Marks marks;
    private final int outputRate;
    private long time;
    private int speed;
    /** Where the playhead would be if it had not jumped. */
    private long arrival;

    private boolean onMark = true;
    private Ramp volume;
    private Ramp pan;
    private Ramp fade = new Ramp(1);
    private float levelBeforeFade = 1;

    /** Takes the track's settings as they are now. */
    Deck(Track track, Reel reel, int outputRate) {
        this.track = track;
        this.reel = reel;
        this.outputRate = outputRate;
        marks = track.marks;
        second = outputRate * NORMAL_SPEED;
        volume = new Ramp(track.volume());
        pan = new Ramp(track.pan());
        stemVolumes = new Ramp[track.stems()];
        for (int stem = 0; stem < stemVolumes.length; stem++) {
            stemVolumes[stem] = new Ramp(track.stemVolume(stem));
        }
        setSpeed(track.speed());
        setLoopCount(track.loopCount);
        Track.Seek start = track.pendingSeek();
        if (start != null) {
            seek(start);
        }
    }

    Deck(Deck other) {
        track = other.track;
        reel = other.reel;
        outputRate = other.outputRate;
        marks = other.marks;
        second = other.second;
        playhead.set(other.playhead);
        stemVolumes = other.stemVolumes.clone();
        index = other.index;
        age = other.age;
        looping = other.looping;
        leaving = other.leaving;
        seek = other.seek;
        time = other.time;
        speed = other.speed;
        arrival = other.arrival;
        onMark = other.onMark;
        volume = other.volume;
        pan = other.pan;
        fade = other.fade;
        levelBeforeFade = other.levelBeforeFade;
    }

    void seek(Track.Seek to) {
        if (leaving) {
            return;
        }
        seek = to;
        arrival = to.frame;
        onMark = true;
        playhead.moveTo(to.frame);
        if (marks.rate == outputRate) {
            // Another speed may have left it between two frames, where it must be resampled.
            time -= time % NORMAL_SPEED;
        }
    }

    void setLoopCount(int count) {
        looping = count != 0 && marks.frames > 0;
        boolean endless = looping && count == LapwingDecoder.FOREVER;
        playhead.setLoop(marks.loop, looping ? count : 0, endless ? marks.frames : -1);
    }

    void setSpeed(float factor) {
        speed = Math.round(factor * NORMAL_SPEED);
    }

    void setVolume(float target, double seconds) {
        volume = volume.towards(target, (double) age, rampFrames(seconds));
    }

    void setPan(float target, double seconds) {
        pan = pan.towards(target, (double) age, rampFrames(seconds));
    }

    void setStemVolume(int stem, float target, double seconds) {
        stemVolumes[stem] = stemVolumes[stem].towards(target, (double) index, rampFrames(seconds) * ratio(marks.rate));
    }

    void fadeIn(long frames) {
        fade = new Ramp(0, 1, 0, (double) frames);
    }

    /** Fades from the present level, so that a crossfade keeps its power even if it interrupts another. */
    void fadeOut(long frames) {
        levelBeforeFade = level((double) age);
        fade = new Ramp(1, 0, (double) age, (double) frames);
        leaving = true;
    }

    /** Starts as far between two frames as another deck has gone past a place on its tape, if it is resampled anyway. */
    void follow(Deck before, long place) {
        if (step(marks.rate) != second) {
            double past = (double) (before.frame(before.marks.rate) - place)
                    + (double) before.phase(before.marks.rate) / second;
            time = Math.round(speed * past / before.ratio(before.marks.rate));
        }
    }

    boolean isAtEnd() {
        return playhead.position() >= marks.frames;
    }

    boolean hasFadedOut() {
        return leaving && age >= fade.end();
    }

    /** Returns the frames of output up to the next at which anything can happen. */
    long span() {
        long run = Math.min(FAR, run());
        // Leaving a mark is an event too, which must fall in order with those of other decks.
        long span = framesBefore(index + (onMark ? 1 : run), marks.rate);
        return Math.max(1, leaving ? Math.min(span, (long) fade.end() - age) : span);
    }

    /** Plays some frames, and tells the mix of each mark that it leaves or reaches. */
    void advance(int frames, Mix mix) {
        age += frames;
        time += (long) frames * speed;
        for (long target = frame(marks.rate); index < target && !isAtEnd(); ) {
            long run = run();
            long count = Math.min(run, target - index);
            onMark = count == run;
            long from = playhead.position();
            mix.leave(this, from, from != arrival);
            arrival = playhead.isBackwards() ? from - count : from + count;
            playhead.advance(count);
            index += count;
            mix.reach(this, arrival, playhead.position() != arrival || arrival == marks.loop.end());
        }
    }

    /** Returns the frame that is due, on a tape of any rate. */
    long frame(int rate) {
        return frameAfter(0, rate);
    }

    long frameAfter(int frames, int rate) {
        long then = time + (long) frames * speed;
        return then / second * rate + then % second * rate / second;
    }

    /** Returns how far the output is past {@link #frame}, where {@link #second} is a whole frame. */
    int phase(int rate) {
        return (int) (time % second * rate % second);
    }

    /** Returns how far each frame of output moves the phase. */
    long step(int rate) {
        return (long) speed * rate;
    }

    double ratio(int rate) {
        return (double) step(rate) / second;
    }

    /** Returns how many frames of output lie before a frame of a tape. */
    long framesBefore(long frame, int rate) {
        return Math.max(0, ((frame - frame(rate)) * second - phase(rate) + step(rate) - 1) / step(rate));
    }

    /** Adds the next frames to the output, with the volume, the fade and the pan. */
    void addTo(float[] out, float[] audio, int frames, int channels) {
        double now = (double) age;
        double steady = Math.max(fade.end(), Math.max(volume.end(), pan.end()));
        for (int frame = 0, count; frame < frames; frame += count) {
            double then = now + frame;
            count = then < steady ? 1 : frames - frame;
            float gain = volume.at(then) * level(then);
            float balance = channels == 1 ? 0 : pan.at(then);
            for (int channel = 0; channel < channels; channel++) {
                float own = channel > 1 ? gain : gain * Math.min(1, channel == 0 ? 1 - balance : 1 + balance);
                for (int i = frame * channels + channel; i < (frame + count) * channels; i += channels) {
                    out[i] += own * audio[i];
                }
            }
        }
    }

    /** Makes any turn that is due, and returns the frames of tape up to the next mark. */
    private long run() {
        playhead.turn();
        return Math.min(playhead.framesToTurn(), marks.distance(playhead.position(), playhead.isBackwards() ? -1 : 1));
    }

    /** The squares of this curve and of its mirror image add up to 1. */
    private float level(double when) {
        double part = fade.at(when);
        return (float) (levelBeforeFade * part / Math.sqrt(part * part + (1 - part) * (1 - part)));
    }

    private double rampFrames(double seconds) {
        return outputRate * (age == 0 ? seconds : Math.max(seconds, SHORTEST_RAMP_SECONDS));
    }
}
