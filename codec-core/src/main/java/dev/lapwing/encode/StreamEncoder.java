package dev.lapwing.encode;

import dev.lapwing.alignment.ReleaseRecorder;
import dev.lapwing.container.ContainerWriter;
import dev.lapwing.container.Summary;
import dev.lapwing.container.Timeline;
import dev.lapwing.encode.packet.PacketPlanner;
import dev.lapwing.encode.rate.RateControl;
import dev.lapwing.encode.seams.SeamPatcher;
import dev.lapwing.error.CancelledException;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Progress;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Cuts audio into packets, has them coded on any threads, and writes them in order. Nothing that decides a byte depends
 * on how many packets are under way.
 */
public final class StreamEncoder {
    /** What a packet under way holds, with the coder that works on it, in multiples of its samples. */
    private static final int JOB_SIZE_FACTOR = 8;

    private final EncoderSettings settings;
    private final int channels;
    private final Timeline timeline;
    private final PacketPlanner planner;
    private final InputQueue queue;
    private final CoderPool coders;
    private final @Nullable RateControl rateControl;
    private final SeamPatcher patcher;
    private final @Nullable ReleaseRecorder releaseRecorder;
    private final ContainerWriter container;
    private final ArrayDeque<EncodingJob> underWay = new ArrayDeque<>();
    private final int parallelism;
    private final Metadata early;

    private Metadata late = Metadata.EMPTY;
    private long framesTaken;
    private long packetsStarted;
    private @Nullable EncodingJob previous;

    /** The job before that, whose arrays nothing needs any more. Using them again keeps the work in the caches. */
    private @Nullable EncodingJob spent;

    private float peak;

    /** Writes the start of a stream, whose metadata has passed {@link ContainerWriter#check}. */
    public StreamEncoder(OutputStream out, StreamFormat format, Metadata metadata, EncoderSettings settings)
            throws IOException {
        this.settings = settings;
        early = withReleaseMap(metadata, null);
        channels = format.channels();
        timeline = Timeline.of(format);
        planner = new PacketPlanner(format, settings.effort(), settings.bandwidth());
        queue = new InputQueue(channels, timeline.packetFrames(), planner.margin());
        coders = new CoderPool(format, settings);
        rateControl =
                settings.bitRate() == 0 ? null : new RateControl(format, settings.bitRate(), timeline.packetFrames());
        patcher = new SeamPatcher(format, early.loops());
        releaseRecorder = ReleaseRecorder.of(format, early, settings.length()).orElse(null);
        long packetBytes = (long) Float.BYTES * channels * timeline.packetFrames();
        parallelism = settings.workers().parallelism(JOB_SIZE_FACTOR * packetBytes);
        container = new ContainerWriter(out, format, settings.length(), early);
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
        emitUntil(0);
        Bytes releaseMap =
                releaseRecorder == null ? null : releaseRecorder.finish().orElse(null);
        Metadata mapped = withReleaseMap(late, releaseMap);
        try {
            ContainerWriter.check(early, mapped);
        } catch (LimitExceededException noRoom) {
            // A sampler can work the map out for itself, so it gives way to the caller's metadata.
            mapped = withReleaseMap(late, null);
        }
        return container.finish(mapped, peak);
    }

    /** Withdraws any work that was offered to the executor. */
    public void abandon() {
        while (!underWay.isEmpty()) {
            underWay.remove().task().withdraw();
        }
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
        int frames = Math.min(queue.frames(), timeline.packetFrames());
        int following = queue.frames() - frames;
        double quality = nextQuality();
        float[][] samples = queue.remove(spent == null ? null : spent.samples());
        Playback playback = spent == null ? new Playback(timeline, channels) : spent.playback();
        if (spent != null) {
            spent.recycle(planner);
            spent = null;
        }
        EncodingJob job =
                new EncodingJob(packetsStarted++, frames, following == 0, samples, playback, settings.workers());
        underWay.add(job);
        job.start(coders, planner.plan(samples, frames, following), quality);
        emitUntil(parallelism - 1);
    }

    private double nextQuality() throws IOException {
        if (rateControl == null) {
            return settings.quality();
        }
        emitUntil(rateControl.lag());
        return rateControl.nextQuality();
    }

    private void emitUntil(int stillUnderWay) throws IOException {
        while (underWay.size() > stillUnderWay) {
            emit(underWay.remove());
        }
    }

    private void emit(EncodingJob job) throws IOException {
        for (EncodingJob later : underWay) {
            job.task().passTimeWith(later.task());
        }
        Playback playback = job.finish(previous == null ? null : previous.playback());
        spent = previous;
        previous = job;
        int begin = playback.begin();
        int frames = playback.frames();
        long firstFrame = timeline.firstFrameTouching(job.number());
        int inSamples = begin + planner.margin() - timeline.tailFrames();
        byte[] patch =
                patcher.patch(job.samples(), inSamples, playback.samples(), begin, frames, firstFrame, job.isLast());
        peak = playback.peak(peak);
        if (releaseRecorder != null) {
            releaseRecorder.add(job.samples(), inSamples, frames);
        }
        int size = container.writePacket(job.frames(), job.isLast(), patch, job.payload());
        if (rateControl != null) {
            rateControl.report(size, job.payload().length == 0);
        }
        reportProgress(firstFrame + frames);
    }

    /** The point, once a packet, at which the work can be stopped. */
    private void reportProgress(long frames) throws CancelledException {
        Progress progress = settings.progress();
        if (Thread.currentThread().isInterrupted()
                || (progress != null && !progress.proceed(frames, settings.length()))) {
            throw new CancelledException();
        }
    }
}
