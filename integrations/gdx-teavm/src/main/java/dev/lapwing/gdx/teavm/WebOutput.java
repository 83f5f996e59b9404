package dev.lapwing.gdx.teavm;

import com.badlogic.gdx.Gdx;
import dev.lapwing.gdx.internal.QueuedOutput;
import dev.lapwing.playback.Player;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.typedarrays.Float32Array;
import org.teavm.jso.webaudio.AudioBuffer;
import org.teavm.jso.webaudio.AudioBufferSourceNode;
import org.teavm.jso.webaudio.AudioContext;

/** Keeps over two seconds of stereo buffers scheduled end to end. It needs no thread, worklet or file of its own. */
final class WebOutput extends QueuedOutput {
    private static final int BUFFERS = 25;
    private static final int BUFFER_MILLIS = 100;
    private static final int MARGIN_MILLIS = 40;
    private static final int REST_MILLIS = 30;
    /** The browser mixes a little ahead of its clock, and a buffer that is due before that would start late. */
    private static final int NOTICE_MILLIS = 20;

    private static final int START_MILLIS = 50;
    /** Resampling the whole queue again takes several frames' time, so beyond its start it is spread over them. */
    private static final int URGENT_MILLIS = 300;

    private static final long BUDGET_NANOS = 6_000_000;
    private static final long QUICK_FRAME_NANOS = 100_000_000;

    private final AudioContext context;
    private final List<Part> parts = new ArrayList<>();
    private boolean sounding;
    private boolean closed;
    /** The context's frame at which the output began, or would have if it had never run dry. */
    private long origin;
    /** The frame at which it began or last ran dry. */
    private long drained;

    /** When the last refill ended, or this one began. */
    private long refillNanos;

    private boolean quickFrames;

    WebOutput(AudioContext context, Player player, Owner owner) {
        super(player, BUFFERS, BUFFER_MILLIS, MARGIN_MILLIS, REST_MILLIS);
        this.context = context;
        Gdx.app.postRunnable(new Runnable() {
            @Override
            public void run() {
                if (!closed) {
                    Gdx.app.postRunnable(this);
                    refillForFrame();
                    owner.update();
                }
            }
        });
    }

    /** This frame may be a long one, and nothing else can refill meanwhile. */
    @Override
    public synchronized void start() {
        super.start();
        refill();
    }

    /** A start that has not been heard yet is made again. */
    @Override
    public synchronized void hurry() {
        super.hurry();
        if (sounding && now() <= origin) {
            refill();
        }
    }

    @Override
    public void close() {
        halt();
        closed = true;
    }

    @Override
    protected long played(long queued) {
        return sounding ? Math.max(drained, Math.min(now() - origin, queued)) : 0;
    }

    @Override
    protected boolean putsOff(long ahead) {
        return quickFrames && ahead > frames(URGENT_MILLIS) && System.nanoTime() - refillNanos > BUDGET_NANOS;
    }

    @Override
    protected void write(long frame, float[] samples, int frames, long queued) {
        if (frame == 0 || played(queued) == queued) {
            dropAll();
        }
        AudioBuffer buffer = context.createBuffer(2, frames, player.sampleRate());
        for (int channel = 0; channel < 2; channel++) {
            Float32Array data = buffer.getChannelData(channel);
            for (int i = 0; i < frames; i++) {
                data.set(i, samples[2 * i + channel]);
            }
        }
        Part part = new Part(frame, frames, buffer);
        if (sounding) {
            replaceFrom(part, Math.max(frame, now() + frames(NOTICE_MILLIS) - origin));
        } else {
            parts.add(part);
        }
    }

    /** Decoding takes time, so a start waits until the queue is full. */
    @Override
    protected void run(long frame) {
        if (!sounding) {
            sounding = true;
            drained = parts.get(0).start;
            origin = now() + frames(START_MILLIS) - drained;
            for (Part part : parts) {
                part.playFrom(part.start);
            }
        }
        for (int i = parts.size() - 1; i >= 0; i--) {
            if (parts.get(i).end <= frame) {
                parts.remove(i);
            }
        }
    }

    @Override
    protected void silence() {
        hear();
        dropAll();
    }

    /** Among slow frames, what is put off would be heard before the next. */
    private void refillForFrame() {
        long now = System.nanoTime();
        quickFrames = now - refillNanos < QUICK_FRAME_NANOS;
        refillNanos = now;
        refill();
        refillNanos = System.nanoTime();
    }

    /** If mixing has taken too long, what was scheduled before plays on up to a later frame. */
    private void replaceFrom(Part part, long from) {
        if (from >= part.end) {
            return;
        }
        for (int i = parts.size() - 1; i >= 0; i--) {
            Part old = parts.get(i);
            if (old.start >= from && old.start < part.end) {
                parts.remove(i).stopAt(0);
            } else if (old.start < from && old.end > from) {
                old.end = from;
                old.stopAt(time(from));
            }
        }
        part.playFrom(from);
        parts.add(part);
    }

    private void dropAll() {
        if (sounding) {
            sounding = false;
            for (Part part : parts) {
                part.stopAt(0);
            }
            parts.clear();
        }
    }

    private long now() {
        return (long) (context.getCurrentTime() * player.sampleRate() + 0.5);
    }

    private int frames(int millis) {
        return player.sampleRate() * millis / 1000;
    }

    private double time(long frame) {
        return (double) (origin + frame) / player.sampleRate();
    }

    /** A buffer, and its place among the output's frames. */
    private final class Part {
        private final AudioBuffer buffer;
        private long start;
        private long end;
        private @Nullable AudioBufferSourceNode node;

        Part(long start, int frames, AudioBuffer buffer) {
            this.buffer = buffer;
            this.start = start;
            end = start + frames;
        }

        void playFrom(long frame) {
            AudioBufferSourceNode source = context.createBufferSource();
            source.setBuffer(buffer);
            source.connect(context.getDestination());
            source.start(time(frame), (double) (frame - start) / player.sampleRate());
            node = source;
            start = frame;
        }

        void stopAt(double time) {
            if (node != null) {
                node.stop(time);
            }
        }
    }
}
