package dev.lapwing.gdx.teavm;

import com.badlogic.gdx.Gdx;
import dev.lapwing.gdx.internal.Feed;
import dev.lapwing.gdx.internal.Output;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.typedarrays.Float32Array;
import org.teavm.jso.webaudio.AudioBuffer;
import org.teavm.jso.webaudio.AudioBufferSourceNode;
import org.teavm.jso.webaudio.AudioContext;
import org.teavm.jso.webaudio.AudioNode;
import org.teavm.jso.webaudio.GainNode;

/** Keeps half a second of short buffers scheduled end to end. It needs no thread, worklet or file of its own. */
final class WebOutput implements Output {
    private static final int BUFFERS = 10;
    private static final int BUFFERS_PER_SECOND = 2 * BUFFERS;

    private final AudioContext context;
    private final int sampleRate;
    private final int channels;
    private final int bufferFrames;
    private final short[] samples;
    private final AudioNode splitter;
    private final GainNode left;
    private final GainNode right;
    private final AudioNode merger;
    private final Queue<AudioBufferSourceNode> scheduled = new ArrayDeque<>();
    private @Nullable Feed feed;
    private long written;
    /** The context's frame at which the feed began, or would have if it had never run dry. */
    private long origin;
    /** The frames that had been written when it last ran dry. */
    private long drained;

    WebOutput(AudioContext context, int sampleRate, int channels) {
        this.context = context;
        this.sampleRate = sampleRate;
        this.channels = channels;
        bufferFrames = sampleRate / BUFFERS_PER_SECOND;
        samples = new short[bufferFrames * channels];
        splitter = context.createChannelSplitter(2);
        merger = context.createChannelMerger(2);
        left = gainBetween(0, 0);
        right = gainBetween(channels - 1, 1);
        merger.connect(context.getDestination());
    }

    @Override
    public void start(Feed feed, Runnable update) {
        this.feed = feed;
        written = 0;
        drained = 0;
        refill(feed);
        Gdx.app.postRunnable(new Runnable() {
            @Override
            public void run() {
                if (feed.equals(WebOutput.this.feed)) {
                    Gdx.app.postRunnable(this);
                    refill(feed);
                    update.run();
                }
            }
        });
    }

    @Override
    public long played() {
        return Math.max(drained, Math.min(now() - origin, written));
    }

    @Override
    public void setPan(float pan, float volume) {
        left.getGain().setValue(volume * Output.leftGain(pan));
        right.getGain().setValue(volume * Output.leftGain(-pan));
    }

    @Override
    public long halt() {
        feed = null;
        while (!scheduled.isEmpty()) {
            scheduled.remove().stop();
        }
        return played();
    }

    @Override
    public void close() {
        halt();
        merger.disconnect();
    }

    private void refill(Feed from) {
        int wanted = BUFFERS - (int) ((written - played() + bufferFrames - 1) / bufferFrames);
        if (wanted == 0) {
            return;
        }
        // Decoding takes time, so it is done before the clock is read.
        List<AudioBuffer> buffers = new ArrayList<>();
        for (int i = 0; i < wanted; i++) {
            buffers.add(read(from));
        }
        // The browser mixes a little ahead of its clock, and a buffer that is due before that would start late.
        long earliest = now() + bufferFrames;
        if (written == 0 || origin + written < earliest) {
            origin = earliest - written;
            drained = written;
        }
        for (AudioBuffer buffer : buffers) {
            schedule(buffer);
        }
    }

    private AudioBuffer read(Feed from) {
        from.read(samples, bufferFrames);
        AudioBuffer buffer = context.createBuffer(channels, bufferFrames, sampleRate);
        for (int channel = 0; channel < channels; channel++) {
            Float32Array data = buffer.getChannelData(channel);
            for (int i = 0; i < bufferFrames; i++) {
                data.set(i, samples[i * channels + channel] / 32768f);
            }
        }
        return buffer;
    }

    private void schedule(AudioBuffer buffer) {
        AudioBufferSourceNode source = context.createBufferSource();
        source.setBuffer(buffer);
        source.connect(splitter);
        source.start((double) (origin + written) / sampleRate);
        written += bufferFrames;
        scheduled.add(source);
        if (scheduled.size() > BUFFERS) {
            scheduled.remove();
        }
    }

    private GainNode gainBetween(int from, int to) {
        GainNode gain = context.createGain();
        splitter.connect(gain, from);
        gain.connect(merger, 0, to);
        return gain;
    }

    private long now() {
        return (long) (context.getCurrentTime() * sampleRate + 0.5);
    }
}
