package dev.lapwing.stream;

import dev.lapwing.container.ByteSource;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.Summary;
import dev.lapwing.decode.MixMatrix;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Progress;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plays a stream: keeps the position, follows the loop, and passes finished frames through the downmix. */
public final class StreamDecoder {
    private final ContainerReader container;
    private final DamageLog damage;
    private final WindowReader windows;
    private final @Nullable MixMatrix downmixer;
    private final @Nullable Progress progress;
    private final Span span = new Span();
    private final float[][] mixed;
    private @Nullable Looper looper;
    private long position;
    private long reportedWindow = -1;
    // Held until a seek, so that the frames before a failure are delivered first and none are skipped after it.
    private @Nullable IOException failure;

    /** Opens the container. Nothing is decoded until the first read. */
    public StreamDecoder(ByteSource source, DecoderSettings settings) throws IOException {
        container = new ContainerReader(source);
        damage = new DamageLog(settings.salvage(), container.format().sampleRate());
        damage.meet(container.metadataDamage());
        windows = new WindowReader(container, damage, settings.executor());
        downmixer = settings.downmix() == Downmix.NONE ? null : new MixMatrix(container.format(), settings.downmix());
        mixed = new float[downmixer == null ? 0 : downmixer.format().channels()][512];
        progress = settings.progress();
    }

    /** Returns what is known of the stream so far. */
    public Summary summary() {
        return container.summary();
    }

    /** Returns the format of the frames that are delivered. */
    public StreamFormat format() {
        return downmixer == null ? container.format() : downmixer.format();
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
        return looper == null ? position : looper.peek(position);
    }

    /** Reads interleaved frames, and returns how many, or -1 at the end. */
    public int read(float[] out, int offset, int frames) throws IOException {
        int done = 0;
        while (done < frames && take(frames - done)) {
            span.interleave(out, offset + done * span.channels().length);
            done += span.frames();
        }
        return outcome(done, frames);
    }

    /** Reads interleaved frames, and returns how many, or -1 at the end. */
    public int read(short[] out, int offset, int frames) throws IOException {
        int done = 0;
        while (done < frames && take(frames - done)) {
            span.interleave(out, offset + done * span.channels().length);
            done += span.frames();
        }
        return outcome(done, frames);
    }

    /** Moves to a frame, or to the end if there are fewer. */
    public void seek(long frame) throws IOException {
        if (!isSeekable() && frame < position) {
            throw new IllegalStateException("cannot seek back in a stream that is read in order");
        }
        if (!isSeekable() && failure != null) {
            throw failure;
        }
        failure = null;
        position = Math.min(frame, container.frames() < 0 ? Limits.MAX_FRAMES : container.frames());
        try {
            if (windows.windowAt(position) == null) {
                position = container.frames();
            }
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    /** Jumps back at the loop's end the given number of times, which is endless if negative. */
    public void loop(Loop loop, int repeats) throws IOException {
        if (!isSeekable()) {
            throw new IllegalStateException("cannot loop a stream that is read in order");
        }
        if (loop.end() > container.frames()) {
            throw new IllegalArgumentException(
                    "the loop ends at frame " + loop.end() + ", and the audio at frame " + container.frames());
        }
        if (looper != null && looper.plays(loop)) {
            looper.setRepeats(repeats);
        } else if (repeats == 0) {
            looper = null;
        } else {
            Looper prepared = new Looper(
                    loop, repeats, container.timeline(), container.format().channels());
            prepared.decodeHead(windows);
            looper = prepared;
        }
    }

    /** Withdraws any work that was offered to the executor. */
    public void close() {
        windows.close();
    }

    /** Points the span at the next frames and moves past them. Returns false at the end, or after a failure. */
    private boolean take(int most) {
        if (looper != null) {
            position = looper.follow(position);
        }
        if (failure != null || !((looper != null && looper.show(position, span)) || showWindow())) {
            return false;
        }
        span.limit(looper == null ? most : Math.min(most, looper.framesToJump(position)));
        if (downmixer != null) {
            span.limit(mixed[0].length);
            downmixer.apply(span.channels(), span.from(), span.frames(), mixed);
            span.set(mixed, 0, span.frames());
        }
        position += span.frames();
        return true;
    }

    private boolean showWindow() {
        try {
            Window window = windows.windowAt(position);
            long number = window == null ? Long.MAX_VALUE : window.number();
            if (number != reportedWindow) {
                reportedWindow = number;
                Cancellation.check(progress, position, container.frames());
            }
            if (window != null) {
                span.set(window.samples(), (int) (position - window.origin()), window.end());
            }
            return window != null;
        } catch (IOException e) {
            failure = e;
            return false;
        }
    }

    private int outcome(int done, int wanted) throws IOException {
        if (done > 0 || wanted == 0) {
            return done;
        }
        if (failure != null) {
            throw failure;
        }
        return -1;
    }
}
