package dev.lapwing.encode;

import dev.lapwing.container.CodedPacket;
import dev.lapwing.container.ContainerWriter;
import dev.lapwing.container.Summary;
import dev.lapwing.container.Timeline;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts audio into packets, sends them through the pipeline, and puts the container around them. */
public final class StreamEncoder {
    private final OutputStream out;
    private final StreamFormat format;
    private final EncoderSettings settings;
    private final int channels;
    private final int packetFrames;
    private final InputQueue queue;
    private final PacketPipeline pipeline;
    private final @Nullable SectionEncoder sections;
    private final Metadata early;
    private Metadata late = Metadata.EMPTY;
    /** With repeats the header states the history, so it waits for the first section. */
    private @Nullable ContainerWriter container;

    /** The arrays that a section last copied a packet from. */
    private float @Nullable [][] gathered;

    private long framesTaken;

    /** Starts a stream, whose metadata has passed {@link ContainerWriter#check}. */
    public StreamEncoder(OutputStream out, StreamFormat format, Metadata metadata, EncoderSettings settings)
            throws IOException {
        this.out = out;
        this.format = format;
        this.settings = settings;
        early = withReleaseMap(metadata, null);
        channels = format.channels();
        packetFrames = Timeline.of(format).packetFrames();
        pipeline = new PacketPipeline(format, early, settings);
        queue = new InputQueue(channels, packetFrames, pipeline.margin());
        sections = settings.repeats().enabled() ? new SectionEncoder(format, early, settings, pipeline) : null;
        if (sections == null) {
            open(List.of());
        }
    }

    /** Takes interleaved frames. */
    public void write(float[] samples, int offset, int frames) throws IOException {
        count(frames);
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, queue.room());
            queue.add(samples, offset + done * channels, count);
            done += count;
            startIfFull();
        }
    }

    /** Takes interleaved frames. */
    public void write(short[] samples, int offset, int frames) throws IOException {
        count(frames);
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, queue.room());
            queue.add(samples, offset + done * channels, count);
            done += count;
            startIfFull();
        }
    }

    /** Adds metadata that will follow the audio. Nothing changes if it is refused. */
    public void addMetadata(Metadata more) throws IOException {
        Metadata all = late.toBuilder().addAll(more).build();
        ContainerWriter.check(early, all);
        late = all;
    }

    /** Writes the remaining packets and the end of the stream. */
    public Summary finish() throws IOException {
        if (settings.length() >= 0 && framesTaken != settings.length()) {
            throw brokenPromise();
        }
        while (queue.frames() > 0) {
            startPacket();
        }
        ContainerWriter writer = open(List.of());
        pipeline.drain(writer::writePacket);
        Metadata mapped = withReleaseMap(late, pipeline.releaseMap());
        try {
            ContainerWriter.check(early, mapped);
        } catch (LimitExceededException noRoom) {
            // A sampler can work the map out for itself, so it gives way to the caller's metadata.
            mapped = withReleaseMap(late, null);
        }
        return writer.finish(mapped, pipeline.peak());
    }

    /** Withdraws any work that was offered to the executor. */
    public void abandon() {
        pipeline.abandon();
    }

    /** A release map holds only for the audio that it was made from, so none is ever taken from the caller. */
    private static Metadata withReleaseMap(Metadata metadata, @Nullable Bytes releaseMap) {
        return metadata.toBuilder().releaseMap(releaseMap).build();
    }

    private void count(int frames) {
        framesTaken += frames;
        if (settings.length() >= 0 && framesTaken > settings.length()) {
            throw brokenPromise();
        }
    }

    private IllegalStateException brokenPromise() {
        return new IllegalStateException(
                "the length was given as " + settings.length() + " frames, but " + framesTaken + " were written");
    }

    private void startIfFull() throws IOException {
        if (queue.room() == 0) {
            startPacket();
        }
    }

    private void startPacket() throws IOException {
        int frames = Math.min(queue.frames(), packetFrames);
        int following = queue.frames() - frames;
        float[][] samples = queue.remove(sections == null ? pipeline.spareSamples() : gathered);
        if (sections == null) {
            pipeline.start(samples, frames, following, null, open(List.of())::writePacket);
            return;
        }
        gathered = samples;
        List<CodedPacket> section = sections.add(samples, frames, following);
        for (CodedPacket packet : section) {
            open(section).writePacket(packet);
        }
    }

    /** Returns the container, whose start is written on the first call. */
    private ContainerWriter open(List<CodedPacket> firstSection) throws IOException {
        if (container == null) {
            int history = sections == null ? -1 : sections.historyFor(firstSection);
            container =
                    new ContainerWriter(out, settings.repeats().version(), format, settings.length(), history, early);
        }
        return container;
    }

    /** Gathers the caller's interleaved samples into planar packets, each with a margin of its neighbours on both sides. */
    private static final class InputQueue {
        /** 96 dB above full scale: beyond any real signal, and far from where the encoder's sums would overflow. */
        private static final float MAX_MAGNITUDE = 65_536f;

        private static final float SHORT_SCALE = 1f / 32_768;

        private final int packetFrames;
        private final int margin;
        private float[][] samples;
        private int frames;

        InputQueue(int channels, int packetFrames, int margin) {
            this.packetFrames = packetFrames;
            this.margin = margin;
            samples = new float[channels][margin + packetFrames + margin];
        }

        /** Returns the frames that are waiting, from the start of the next packet. */
        int frames() {
            return frames;
        }

        /** Returns how many more frames complete the next packet and its margin. */
        int room() {
            return packetFrames + margin - frames;
        }

        void add(float[] interleaved, int offset, int count) {
            int stride = samples.length;
            int at = margin + frames;
            for (int c = 0; c < stride; c++) {
                float[] channel = samples[c];
                for (int i = 0; i < count; i++) {
                    float sample = interleaved[offset + c + i * stride];
                    channel[at + i] = Math.abs(sample) <= MAX_MAGNITUDE ? sample : tame(sample);
                }
            }
            frames += count;
        }

        void add(short[] interleaved, int offset, int count) {
            int stride = samples.length;
            int at = margin + frames;
            for (int c = 0; c < stride; c++) {
                float[] channel = samples[c];
                for (int i = 0; i < count; i++) {
                    channel[at + i] = interleaved[offset + c + i * stride] * SHORT_SCALE;
                }
            }
            frames += count;
        }

        /**
         * Hands over the next packet with its margins, which are zero outside the stream, for a used one if there is any.
         */
        float[][] remove(float @Nullable [][] used) {
            float[][] packet = samples;
            samples = used != null ? used : new float[packet.length][packet[0].length];
            for (int c = 0; c < packet.length; c++) {
                Arrays.fill(packet[c], margin + frames, packet[c].length, 0);
                System.arraycopy(packet[c], packetFrames, samples[c], 0, 2 * margin);
            }
            frames = Math.max(0, frames - packetFrames);
            return packet;
        }

        private static float tame(float sample) {
            return Float.isNaN(sample) || Float.isInfinite(sample) ? 0 : Math.copySign(MAX_MAGNITUDE, sample);
        }
    }
}
