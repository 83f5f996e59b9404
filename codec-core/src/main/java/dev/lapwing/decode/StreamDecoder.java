package dev.lapwing.decode;

import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.StreamSource;
import dev.lapwing.container.Summary;
import dev.lapwing.error.CancelledException;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Progress;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plays a stream: follows the playhead, fetches finished frames, and passes them through the downmix. */
public final class StreamDecoder {
    /** The most frames that are mixed, reversed or staged for a buffer at once. */
    private static final int PIECE = 512;

    private final ContainerReader container;
    private final DamageLog damage;
    private final SegmentReader segments;
    private final @Nullable MixMatrix downmix;
    private final @Nullable Progress progress;
    private final boolean interruptible;
    private final Playhead playhead = new Playhead();
    private final FrameRun run = new FrameRun();
    private final float[][] mixed;
    private float[][] reversed = {};
    private byte[] staged = {};
    private @Nullable LoopCache loopCache;
    private long reportedSegment = -1;

    // What stops a read is thrown only after the frames before it have been delivered. A failure is held until a seek,
    // so that no frames are skipped after it; a cancellation is thrown once.
    private @Nullable IOException failure;
    private boolean cancelled;
    private boolean interrupted;

    /** Opens the container. Nothing is decoded until the first read. */
    public StreamDecoder(StreamSource source, DecoderSettings settings) throws IOException {
        container = new ContainerReader(source);
        damage = new DamageLog(settings.salvage(), container.format().sampleRate());
        damage.meet(container.metadataDamage());
        segments = new SegmentReader(container, damage, settings);
        downmix = settings.downmix() == Downmix.NONE ? null : new MixMatrix(container.format(), settings.downmix());
        mixed = new float[downmix == null ? 0 : downmix.format().channels()][PIECE];
        progress = settings.progress();
        interruptible = settings.interruptible();
    }

    /** Returns what is known of the stream so far. */
    public Summary summary() {
        return container.summary();
    }

    /** Returns the format of the frames that are delivered. */
    public StreamFormat format() {
        return downmix == null ? container.format() : downmix.format();
    }

    /** Returns the damage met so far. */
    public List<Damage> damage() {
        return damage.spots();
    }

    /** Returns whether the position can move back. */
    public boolean isSeekable() {
        return container.isSeekable();
    }

    /** Returns the next frame. */
    public long position() {
        return playhead.position();
    }

    /** Returns where reading some frames from another would end, with the present loop. */
    public long positionAfter(long start, long frames) {
        return playhead.positionAfter(start, frames, lengthOrLimit());
    }

    /** Reads interleaved frames, and returns how many, or -1 at the end. */
    public int read(float[] out, int offset, int frames) throws IOException {
        int done = 0;
        for (; done < frames && take(frames - done); done += run.frames()) {
            run.interleave(out, offset + done * run.channels().length);
        }
        return outcome(done, frames);
    }

    /** Reads interleaved frames, and returns how many, or -1 at the end. */
    public int read(short[] out, int offset, int frames) throws IOException {
        int done = 0;
        for (; done < frames && take(frames - done); done += run.frames()) {
            run.interleave(out, offset + done * run.channels().length);
        }
        return outcome(done, frames);
    }

    /** Reads interleaved frames, and returns how many, or -1 at the end. */
    public int read(byte[] out, int offset, int frames) throws IOException {
        int done = 0;
        for (; done < frames && take(frames - done); done += run.frames()) {
            run.interleave(out, offset + Short.BYTES * done * run.channels().length);
        }
        return outcome(done, frames);
    }

    /** Reads interleaved frames, and returns how many, or -1 at the end. */
    public int read(ByteBuffer out, int frames) throws IOException {
        int frameBytes = Short.BYTES * format().channels();
        staged = staged.length == 0 ? new byte[PIECE * frameBytes] : staged;
        int done = 0;
        for (; done < frames && take(Math.min(PIECE, frames - done)); done += run.frames()) {
            run.interleave(staged, 0);
            out.put(staged, 0, run.frames() * frameBytes);
        }
        return outcome(done, frames);
    }

    /** Reads at least one frame without copying, for the web. The run lasts until the next call, and is null at the end. */
    public @Nullable FrameRun read(int frames) throws IOException {
        return outcome(take(frames) ? run.frames() : 0, frames) < 0 ? null : run;
    }

    /** Moves to a frame, or to the end if there are fewer. */
    public void seek(long frame) throws IOException {
        if (!isSeekable() && frame < position()) {
            throw new IllegalStateException("cannot seek back in a stream that is read in order");
        }
        if (!isSeekable() && failure != null) {
            throw failure;
        }
        failure = null;
        cancelled = false;
        long target = Math.min(frame, lengthOrLimit());
        playhead.moveTo(target);
        try {
            if (segments.segmentAt(target) == null) {
                playhead.moveTo(container.frames());
            }
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    /**
     * Repeats a loop the given number of times, which is endless if negative.
     *
     * @param wraps whether playback that is already past the loop comes back to it from the stream's end
     */
    public void loop(Loop loop, int repeats, boolean wraps) throws IOException {
        if (!isSeekable()) {
            throw new IllegalStateException("cannot loop a stream that is read in order");
        }
        if (loop.end() > container.frames()) {
            throw new IllegalArgumentException(
                    "the loop ends at frame " + loop.end() + ", and the audio at frame " + container.frames());
        }
        if (repeats == 0) {
            stopLooping();
            return;
        }
        if (loopCache == null || !loopCache.serves(loop)) {
            int channels = container.format().channels();
            LoopCache prepared = new LoopCache(loop, container.timeline(), channels);
            prepared.loadStart(segments, run);
            reversed = new float[loop.direction() == Loop.Direction.FORWARD ? 0 : channels][PIECE];
            loopCache = prepared;
        }
        playhead.setLoop(loop, repeats, wraps ? container.frames() : -1);
    }

    /** Lets the pass that is being played be the last. */
    public void stopLooping() {
        playhead.setLoop(playhead.loop(), 0, -1);
    }

    /** Withdraws any work that was offered to the executor. */
    public void close() {
        segments.close();
    }

    private long lengthOrLimit() {
        return container.frames() < 0 ? Limits.MAX_FRAMES : container.frames();
    }

    /** Points the run at the next frames and moves past them. Returns false at the end, or if something stops it. */
    private boolean take(int most) {
        playhead.turn();
        interrupted = false;
        try {
            if (failure != null || cancelled || !show(playhead.position())) {
                return false;
            }
        } catch (IOException e) {
            failure = e;
            return false;
        }
        run.limit(Math.min(most, playhead.framesToTurn()));
        if (downmix != null) {
            run.limit(PIECE);
            downmix.apply(run.channels(), run.from(), run.frames(), mixed);
            run.set(mixed, 0, run.frames());
        }
        playhead.advance(run.frames());
        return true;
    }

    private boolean show(long position) throws IOException {
        if (loopCache != null && playhead.isBackwards()) {
            return loopCache.showBackwards(position, segments, run, reversed);
        }
        if (loopCache != null && loopCache.show(position, run)) {
            return true;
        }
        Segment segment = segments.segmentAt(position);
        if (!mayGoOn(segment == null ? Long.MAX_VALUE : segment.number(), position) || segment == null) {
            return false;
        }
        segment.show(position, run);
        return true;
    }

    /** Once a segment, reports progress and asks whether to stop. */
    private boolean mayGoOn(long segment, long position) {
        interrupted = interruptible
                && segment != reportedSegment
                && Thread.currentThread().isInterrupted();
        if (segment != reportedSegment && !interrupted) {
            reportedSegment = segment;
            cancelled = progress != null && !progress.proceed(position, container.frames());
        }
        return !interrupted && !cancelled;
    }

    private int outcome(int done, int wanted) throws IOException {
        if (done > 0 || wanted == 0) {
            return done;
        }
        if (failure != null) {
            throw failure;
        }
        if (cancelled || interrupted) {
            cancelled = false;
            throw new CancelledException();
        }
        return -1;
    }
}
