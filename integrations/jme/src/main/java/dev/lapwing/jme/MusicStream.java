package dev.lapwing.jme;

import dev.lapwing.model.Loop;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A stream that loops by itself, and knows what in the file each frame of OpenAL's queue is. The decoder is a second or
 * more ahead of the ear, and may have jumped any number of times on the way.
 */
final class MusicStream extends LapwingStream {
    /** Frames of the queue that follow each other in the file, forwards (a step of 1) or backwards (-1). */
    private record Run(long position, int step, int frames, boolean startsBuffer) {}

    private final Deque<Run> queue = new ArrayDeque<>();
    private final @Nullable Loop loop;
    private int bufferBytes = 1;
    private long buffersPlayed;

    MusicStream(EncodedAsset encoded) throws IOException {
        super(encoded);
        loop = encoded.info.playbackLoop();
    }

    /** Prepares to play from a time, with OpenAL's queue empty. */
    synchronized void restart(float seconds, boolean looping) {
        queue.clear();
        setLooping(looping);
        setTime(seconds);
    }

    synchronized void setLooping(boolean looping) {
        attempt(() -> decoder.setLooping(looping));
    }

    /** Reads one run. The engine reads on until its buffer is full, and begins each buffer at offset 0. */
    @Override
    public synchronized int readSamples(byte[] target, int offset, int length) {
        int frameBytes = encoded.frameBytes();
        long position = decoder.position();
        long straight = Math.max(1, framesClearOfTurns(position));
        int count = super.readSamples(target, offset, (int) Math.min(length, straight * frameBytes));
        if (count > 0) {
            queue.add(new Run(position, decoder.position() < position ? -1 : 1, count / frameBytes, offset == 0));
            bufferBytes = offset + length;
        }
        return count;
    }

    /** Always 0, so that the engine's playback time is the time into the queue, and never grows inexact. */
    @Override
    public int getUnqueuedBufferBytes() {
        return 0;
    }

    /** Hears from the engine that buffers have left the queue. It counts each as full. */
    @Override
    public synchronized void setUnqueuedBufferBytes(int bytes) {
        for (int buffers = bytes / bufferBytes; buffers > 0; buffers--) {
            do {
                queue.poll();
            } while (!queue.isEmpty() && !queue.element().startsBuffer);
            buffersPlayed++;
        }
    }

    /** Returns a count that changes whenever the start of the queue does. */
    synchronized long buffersPlayed() {
        return buffersPlayed;
    }

    /** Returns the time in the file of what sounds so long after the start of the queue. */
    synchronized float timeInFile(float secondsIntoQueue) {
        long frames = Math.round((double) secondsIntoQueue * sampleRate);
        for (Run run : queue) {
            if (frames < run.frames) {
                return (float) ((double) (run.position + run.step * frames) / sampleRate);
            }
            frames -= run.frames;
        }
        return (float) decoder.positionSeconds();
    }

    /** How far the decoder can move from a position, whichever way it is going, without a jump or a turn. */
    private long framesClearOfTurns(long position) {
        if (loop == null || position >= loop.end()) {
            return encoded.info.frames() - 1 - position;
        }
        long ahead = loop.end() - 1 - position;
        boolean mayGoBack = loop.direction() != Loop.Direction.FORWARD && position >= loop.start();
        return mayGoBack ? Math.min(ahead, position - loop.start()) : ahead;
    }
}
