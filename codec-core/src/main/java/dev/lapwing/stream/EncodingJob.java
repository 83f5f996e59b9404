package dev.lapwing.stream;

import dev.lapwing.coding.PacketDecoder;
import dev.lapwing.container.Timeline;
import dev.lapwing.encode.PacketEncoder;
import dev.lapwing.encode.PacketJob;
import dev.lapwing.error.CancelledException;
import dev.lapwing.model.StreamFormat;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The work on one packet that any thread can do: coding it, and decoding it again to see what a player will get. */
final class EncodingJob implements Runnable {
    /**
     * A packet before coding.
     *
     * @param number its place in the stream
     * @param frames how many frames it holds
     * @param last whether it ends the stream
     * @param originals its samples, with the planner's margin on both sides
     * @param plan what the planner decided for it
     */
    record Input(long number, int frames, boolean last, float[][] originals, PacketJob plan) {}

    /** The coders of one stream. There are only as many as have ever run at the same time. */
    static final class Coders {
        private final Queue<Pair> idle = new ConcurrentLinkedQueue<>();
        private final StreamFormat format;
        private final EncoderSettings settings;
        private final Timeline timeline;

        Coders(StreamFormat format, EncoderSettings settings, Timeline timeline) {
            this.format = format;
            this.settings = settings;
            this.timeline = timeline;
        }

        private Pair borrow() {
            Pair pair = idle.poll();
            return pair != null
                    ? pair
                    : new Pair(
                            new PacketEncoder(format, settings.effort(), settings.bandwidth()),
                            new PacketDecoder(format.sampleRate(), format.channels()));
        }
    }

    private record Pair(PacketEncoder encoder, PacketDecoder decoder) {}

    /**
     * A packet after coding.
     *
     * @param payload its bytes
     * @param window what they decode to, not yet finished
     * @param originals what the window's frames should be, at the same indices
     */
    record Output(byte[] payload, Window window, float[][] originals) {}

    private final Coders coders;
    private final Input input;
    private final double quality;
    private final Task task;
    private @Nullable Output output;

    EncodingJob(Coders coders, Input input, double quality) {
        this.coders = coders;
        this.input = input;
        this.quality = quality;
        task = new Task(coders.settings.executor());
    }

    Input input() {
        return input;
    }

    void start() {
        task.start(this);
    }

    void withdraw() {
        task.withdraw();
    }

    Output await() throws CancelledException {
        task.await();
        return Objects.requireNonNull(output);
    }

    @Override
    public void run() {
        Pair pair = coders.borrow();
        byte[] payload = pair.encoder.encode(input.plan, quality);
        Window window = new Window(coders.timeline, coders.format.channels());
        window.decode(pair.decoder, payload, 0, payload.length, input.number, input.frames);
        coders.idle.add(pair);
        output = new Output(payload, window, alignedOriginals());
    }

    /** Copies the originals to the window's indices. The next packet's plan may still be reading them in place. */
    private float[][] alignedOriginals() {
        int packetFrames = coders.timeline.packetFrames();
        int margin = (input.originals[0].length - packetFrames) / 2;
        float[][] aligned = new float[input.originals.length][];
        for (int c = 0; c < aligned.length; c++) {
            aligned[c] =
                    Arrays.copyOfRange(input.originals[c], margin - coders.timeline.reach(), margin + packetFrames);
        }
        return aligned;
    }
}
