package dev.lapwing.playback;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of music and how it is to be played: one file, or several stems on one clock. It holds no decoder and needs no
 * closing. Its settings last from one playing to the next, and while it plays they act on the {@link Player} that it was
 * last given to. Set them from one thread at a time.
 *
 * <p>Stems may differ in length, sample rate and channels. The track is as long as the longest, and its frames are
 * those of the first. The loop, the cues and the tempo each come from the first stem that has them.
 */
public final class Track {
    /** Opens one stem from its beginning, as often as it is asked to. Whoever asks closes the decoder. */
    @FunctionalInterface
    public interface Source {
        /** Returns a new decoder. One that cannot seek is replaced by another whenever the music goes back. */
        LapwingDecoder open() throws IOException;
    }

    /** One call of {@link #seek}. */
    static final class Seek {
        final long frame;

        Seek(long frame) {
            this.frame = frame;
        }
    }

    /** A player cannot throw an interrupt, so it would give no frames for as long as the thread's flag is set. */
    static final DecoderOptions STEADY = DecoderOptions.DEFAULT.withInterruptible(false);

    final Source[] sources;
    final long[] lengths;
    final Marks marks;

    volatile @Nullable Player player;
    volatile @Nullable Seek lastHeardSeek;
    volatile int loopCount;

    private final StreamInfo[] infos;
    private final float[] stemVolumes;
    private volatile @Nullable Seek lastSeek;
    private volatile float volume = 1;
    private volatile float pan;
    private volatile float speed = 1;

    private Track(Source[] sources) throws IOException {
        if (sources.length == 0) {
            throw new IllegalArgumentException("a track needs at least one stem");
        }
        this.sources = sources;
        infos = new StreamInfo[sources.length];
        lengths = new long[sources.length];
        for (int stem = 0; stem < sources.length; stem++) {
            try (LapwingDecoder decoder = sources[stem].open()) {
                lengths[stem] = lengthOf(decoder);
                infos[stem] = decoder.info();
            }
        }
        marks = new Marks(infos, lengths);
        stemVolumes = new float[sources.length];
        Arrays.fill(stemVolumes, 1);
    }

    /** Makes a track of files. */
    public static Track of(Path... stems) throws IOException {
        Source[] sources = new Source[stems.length];
        for (int stem = 0; stem < stems.length; stem++) {
            Path file = stems[stem];
            sources[stem] = () -> LapwingDecoder.open(file, STEADY);
        }
        return new Track(sources);
    }

    /** Makes a track of files in memory. They are not copied, and must not change. */
    public static Track of(byte[]... stems) throws IOException {
        Source[] sources = new Source[stems.length];
        for (int stem = 0; stem < stems.length; stem++) {
            byte[] file = stems[stem];
            sources[stem] = () -> LapwingDecoder.open(file, STEADY);
        }
        return new Track(sources);
    }

    /** Makes a track of anything else, such as a resource, a {@link Download}, or a decoder that salvages. */
    public static Track of(Source... stems) throws IOException {
        return new Track(stems.clone());
    }

    /** Returns the number of stems. */
    public int stems() {
        return sources.length;
    }

    /** Returns the format and the metadata of a stem, counted from 0. */
    public StreamInfo info(int stem) {
        return infos[checkStem(stem)];
    }

    /** Returns the frames in a second. */
    public int sampleRate() {
        return marks.rate;
    }

    /** Returns the length, with one pass of the loop. */
    public long frames() {
        return marks.frames;
    }

    /** Returns what looping repeats: the first marked loop, or else the whole track. It is null if there are no frames. */
    public @Nullable Loop loop() {
        return marks.frames == 0 ? null : marks.loop;
    }

    /** Returns the cues in the order of their frames. */
    public List<Cue> cues() {
        return marks.cues;
    }

    /** Returns the tempo, or null if no stem has one. */
    public @Nullable Tempo tempo() {
        return marks.tempo;
    }

    /**
     * Returns the frame that is being heard, which moves back when the loop does. While the track is not playing, or a
     * seek has yet to be heard, it is the frame to come.
     */
    public long position() {
        Seek seek = pendingSeek();
        Player owner = player;
        if (seek != null) {
            return seek.frame;
        }
        return owner == null ? 0 : owner.positionOf(this);
    }

    /** Moves to a frame, or to the nearer end. If the track is not playing, it starts there the next time. */
    public void seek(long frame) {
        Seek seek = new Seek(Math.max(0, Math.min(frame, marks.frames)));
        lastSeek = seek;
        steer(deck -> deck.seek(seek));
    }

    /** Returns whether the loop is set to repeat. */
    public boolean isLooping() {
        return loopCount != 0;
    }

    /**
     * Sets whether to repeat the loop, in its own direction, after playing what lies before it. Turned off, the track
     * finishes its pass and runs on into the outro. Turned on in the outro, it comes back to the loop from the end.
     */
    public void setLooping(boolean looping) {
        setLoopCount(looping ? LapwingDecoder.FOREVER : 0);
    }

    /**
     * Repeats the loop so many times, and then runs on into the outro. They are counted from now, and from the start of
     * each later playing.
     *
     * @param repeats 0 or more, or {@link LapwingDecoder#FOREVER}
     */
    public void setLoopCount(int repeats) {
        if (repeats < LapwingDecoder.FOREVER) {
            throw new IllegalArgumentException("a loop cannot repeat " + repeats + " times");
        }
        loopCount = repeats;
        steer(deck -> deck.setLoopCount(repeats));
    }

    /** Returns the volume that was last set. */
    public float volume() {
        return volume;
    }

    /**
     * Moves the volume in a straight line. While the track sounds that takes at least 5 ms, so that it does not click. If
     * it is waiting for its turn, the move begins with it.
     *
     * @param volume a factor of 0 or more, which is 1 at first
     */
    public void setVolume(float volume, double seconds) {
        checkRamp(volume, seconds);
        this.volume = volume;
        steer(deck -> deck.setVolume(volume, seconds));
    }

    /** Returns the volume that was last set for a stem. */
    public float stemVolume(int stem) {
        return stemVolumes[checkStem(stem)];
    }

    /** Moves one stem's volume, like {@link #setVolume}. The two multiply. */
    public void setStemVolume(int stem, float volume, double seconds) {
        checkRamp(volume, seconds);
        stemVolumes[checkStem(stem)] = volume;
        steer(deck -> deck.setStemVolume(stem, volume, seconds));
    }

    /** Returns the balance that was last set. */
    public float pan() {
        return pan;
    }

    /** Moves the balance of the first two channels, by turning one down: from -1 for the left alone to 1 for the right. */
    public void setPan(float pan, double seconds) {
        check(pan >= -1 && pan <= 1, "a pan must be from -1 to 1, not ", pan);
        checkSeconds(seconds);
        this.pan = pan;
        steer(deck -> deck.setPan(pan, seconds));
    }

    /** Returns the playback rate. */
    public float speed() {
        return speed;
    }

    /** Sets the playback rate, from 0.5 to 2. The pitch follows it. */
    public void setSpeed(float speed) {
        check(speed >= 0.5 && speed <= Deck.MAX_SPEED, "a speed must be from 0.5 to 2, not ", speed);
        this.speed = speed;
        steer(deck -> deck.setSpeed(speed));
    }

    @SuppressWarnings("ReferenceEquality")
    @Nullable
    Seek pendingSeek() {
        Seek seek = lastSeek;
        return seek == lastHeardSeek ? null : seek;
    }

    static void checkSeconds(double seconds) {
        check(seconds >= 0 && seconds <= 86_400, "a fade must last from 0 seconds to a day, not ", seconds);
    }

    private static void checkRamp(float volume, double seconds) {
        check(volume >= 0 && volume <= Float.MAX_VALUE, "a volume must be 0 or more, not ", volume);
        checkSeconds(seconds);
    }

    private static void check(boolean valid, String rule, double value) {
        if (!valid) {
            throw new IllegalArgumentException(rule + (float) value);
        }
    }

    private int checkStem(int stem) {
        if (stem < 0 || stem >= sources.length) {
            throw new IllegalArgumentException("there is no stem " + stem + " among " + sources.length);
        }
        return stem;
    }

    private void steer(Deck.Setting setting) {
        Player owner = player;
        if (owner != null) {
            owner.command(mix -> mix.steer(this, setting));
        }
    }

    /** A file that was written to a pipe states its length only at its end, and damage may have taken it. */
    private static long lengthOf(LapwingDecoder decoder) throws IOException {
        if (decoder.info().frames() >= 0 && decoder.damage().isEmpty()) {
            return decoder.info().frames();
        }
        decoder.seek(Limits.MAX_FRAMES);
        return decoder.position();
    }
}
