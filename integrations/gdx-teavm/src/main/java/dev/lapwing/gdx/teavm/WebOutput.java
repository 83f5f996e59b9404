package dev.lapwing.gdx.teavm;

import com.badlogic.gdx.Gdx;
import dev.lapwing.gdx.internal.QueuedOutput;
import dev.lapwing.playback.Player;
import java.util.ArrayDeque;
import java.util.Deque;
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

    private final AudioContext context;
    private final Deque<Part> parts = new ArrayDeque<>();
    private boolean sounding;
    private boolean closed;
    /** The context's frame at which the output began, or would have if it had never run dry. */
    private long origin;
    /** The frame at which it began or last ran dry. */
    private long drained;

    WebOutput(AudioContext context, Player player, Owner owner) {
        super(player, BUFFERS, BUFFER_MILLIS, MARGIN_MILLIS, REST_MILLIS);
        this.context = context;
        Gdx.app.postRunnable(new Runnable() {
            @Override
            public void run() {
                if (!closed) {
                    Gdx.app.postRunnable(this);
                    refill();
                    owner.update();
                }
            }
        });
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
            drained = parts.getFirst().start;
            origin = now() + frames(START_MILLIS) - drained;
            for (Part part : parts) {
                part.playFrom(part.start);
            }
        }
        while (parts.size() > 1 && parts.getFirst().end <= frame) {
            parts.removeFirst();
        }
    }

    @Override
    protected void silence() {
        hear();
        dropAll();
    }

    /** If mixing has taken too long, what was scheduled before plays on up to a later frame. */
    private void replaceFrom(Part part, long from) {
        if (from >= part.end) {
            return;
        }
        while (!parts.isEmpty() && parts.getLast().start >= from) {
            parts.removeLast().stopAt(0);
        }
        if (!parts.isEmpty() && parts.getLast().end > from) {
            parts.getLast().end = from;
            parts.getLast().stopAt(time(from));
        }
        part.playFrom(from);
        parts.add(part);
    }

    private void dropAll() {
        if (sounding) {
            sounding = false;
            while (!parts.isEmpty()) {
                parts.removeLast().stopAt(0);
            }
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
