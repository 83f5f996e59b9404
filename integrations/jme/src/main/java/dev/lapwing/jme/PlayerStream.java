package dev.lapwing.jme;

import com.jme3.audio.AudioContext;
import com.jme3.audio.AudioNode;
import com.jme3.audio.AudioStream;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Track;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;

/** Gives the engine a player's frames, with silence while it has none, and tells the player which have been heard. */
class PlayerStream extends AudioStream {
    /** The engine queues so many buffers of at most so many bytes. */
    static final int BUFFERS = 5;

    static final int MOST_BUFFER_BYTES = 35_280;

    private final int bufferFrames;
    /** The player's frames before each buffer, in a ring. The engine refills buffers before it says that they were played. */
    private final long[] starts = new long[2 * BUFFERS + 1];
    /** The player's decoders, which go when it drops them. */
    private final Map<LapwingDecoder, EncodedAsset> decoders = new WeakHashMap<>();

    private long buffersFilled;
    private long buffersPlayed;

    Player player;

    PlayerStream(int sampleRate, int channels, int bufferFrames) {
        this.bufferFrames = Math.min(bufferFrames, MOST_BUFFER_BYTES / (Short.BYTES * channels));
        player = new Player(sampleRate, channels, BUFFERS * this.bufferFrames);
        setupFormat(channels, Short.SIZE, sampleRate);
        open = true;
    }

    /** Makes a track that plays on past damage, and has this stream warn of it. */
    final Track trackOf(EncodedAsset... stems) throws IOException {
        Track.Source[] sources = new Track.Source[stems.length];
        for (int i = 0; i < stems.length; i++) {
            EncodedAsset stem = stems[i];
            sources[i] = () -> {
                LapwingDecoder decoder = stem.openSalvaging();
                // Track.of opens one too, on any thread, only for a look at the file.
                if (Thread.holdsLock(this)) {
                    decoders.put(decoder, stem);
                }
                return decoder;
            };
        }
        return Track.of(sources);
    }

    /** Starts again with a new player, for a queue that has been emptied. */
    final synchronized void renew() {
        player.close();
        player = new Player(sampleRate, channels, queueFrames());
        buffersFilled = buffersPlayed = starts[0] = 0;
    }

    final int queueFrames() {
        return BUFFERS * bufferFrames;
    }

    /** Fills one buffer. The engine asks again at its end, and queues it as it is when it gets no more. */
    @Override
    public final synchronized int readSamples(byte[] target, int offset, int length) {
        if (!open || eof) {
            return -1;
        }
        int frameBytes = Short.BYTES * channels;
        int wanted = Math.min(bufferFrames, length / frameBytes);
        if (wanted == 0 || offset == bufferFrames * frameBytes) {
            return 0;
        }
        int frames = Math.max(0, player.read(target, offset, wanted));
        for (Map.Entry<LapwingDecoder, EncodedAsset> entry : decoders.entrySet()) {
            entry.getValue().warnOfDamage(entry.getKey());
        }
        starts[slot(buffersFilled + 1)] = starts[slot(buffersFilled)] + frames;
        buffersFilled++;
        eof = frames < wanted && endsWithItsMusic();
        // The engine throws if a stream starts with its end.
        int given = eof ? Math.max(frames, buffersFilled == 1 ? 1 : 0) : wanted;
        Arrays.fill(target, offset + frames * frameBytes, offset + given * frameBytes, (byte) 0);
        return given == 0 ? -1 : given * frameBytes;
    }

    boolean endsWithItsMusic() {
        return false;
    }

    /** Always 0, so that the engine's playback time is the time into the queue, and never grows inexact. */
    @Override
    public final int getUnqueuedBufferBytes() {
        return 0;
    }

    /** Hears from the engine that buffers have left the queue. It counts each as full. */
    @Override
    public final synchronized void setUnqueuedBufferBytes(int bytes) {
        buffersPlayed = Math.min(buffersFilled, buffersPlayed + bytes / MOST_BUFFER_BYTES);
        player.setHeard(starts[slot(buffersPlayed)]);
    }

    /** Tells the player how far a node of this stream has got. */
    final void follow(AudioNode node) {
        if (node.getChannel() < 0) {
            return;
        }
        long played = buffersPlayed();
        // The engine takes its lock before this stream's, so it is asked under neither.
        long frames = Math.round((double) AudioContext.getAudioRenderer().getSourcePlaybackTime(node) * sampleRate);
        synchronized (this) {
            long buffer = played + frames / bufferFrames;
            // If the queue has moved on meanwhile, the player has just been told.
            if (played == buffersPlayed && buffer < buffersFilled) {
                player.setHeard(Math.min(starts[slot(buffer)] + frames % bufferFrames, starts[slot(buffer + 1)]));
            }
        }
    }

    /** Keeps the engine from closing the stream when its node stops. */
    @Override
    public final boolean isSeekable() {
        return true;
    }

    /** The engine calls this when it has dropped its queue, so what was in it is still to be played. */
    @Override
    public synchronized void setTime(float seconds) {
        starts[0] = player.rewind(0);
        buffersFilled = buffersPlayed = 0;
    }

    @Override
    public final synchronized void close() {
        player.close();
        open = false;
        eof = true;
    }

    private synchronized long buffersPlayed() {
        return buffersPlayed;
    }

    private int slot(long buffer) {
        return (int) (buffer % starts.length);
    }
}
