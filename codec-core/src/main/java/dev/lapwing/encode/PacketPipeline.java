package dev.lapwing.encode;

import dev.lapwing.alignment.ReleaseRecorder;
import dev.lapwing.container.CodedPacket;
import dev.lapwing.container.Timeline;
import dev.lapwing.encode.EncodingJob.CoderPool;
import dev.lapwing.encode.EncodingJob.Reconstruction;
import dev.lapwing.encode.packet.PacketPlanner;
import dev.lapwing.encode.rate.RateControl;
import dev.lapwing.encode.repeats.PacketSources;
import dev.lapwing.encode.seams.SeamPatcher;
import dev.lapwing.error.CancelledException;
import dev.lapwing.history.Links;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Progress;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Has packets coded on any threads, and hands them on in order. Nothing that decides a byte depends on how many are
 * under way.
 */
final class PacketPipeline {
    /** What a packet under way holds, with the coder that works on it, in multiples of its samples. */
    private static final int JOB_SIZE_FACTOR = 8;

    private final EncoderSettings settings;
    private final int channels;
    private final Timeline timeline;
    private final PacketPlanner planner;
    private final CoderPool coders;
    private final @Nullable RateControl rateControl;
    private final SeamPatcher patcher;
    private final @Nullable ReleaseRecorder releaseRecorder;
    private final ArrayDeque<EncodingJob> underWay = new ArrayDeque<>();
    private final int parallelism;
    private double quality;
    private long packetsStarted;
    private long framesDone;
    private @Nullable EncodingJob previous;
    /** The job before that, whose arrays nothing needs any more. Using them again keeps the work in the caches. */
    private @Nullable EncodingJob spent;

    private float peak;

    /** Where finished packets go. */
    @FunctionalInterface
    interface Output {
        /** Takes the next packet, and returns its size. */
        int write(CodedPacket packet) throws IOException;
    }

    PacketPipeline(StreamFormat format, Metadata metadata, EncoderSettings settings) {
        this.settings = settings;
        channels = format.channels();
        timeline = Timeline.of(format);
        planner = new PacketPlanner(format, settings.effort(), settings.bandwidthFor(format, metadata));
        coders = new CoderPool(settings.repeats().version(), format);
        quality = settings.quality();
        rateControl = settings.bitRate() == 0 || settings.repeats().enabled()
                ? null
                : new RateControl(format, settings.bitRate(), timeline.packetFrames());
        patcher = new SeamPatcher(format, metadata.loops());
        releaseRecorder =
                ReleaseRecorder.of(format, metadata, settings.length()).orElse(null);
        long packetBytes = (long) Float.BYTES * channels * timeline.packetFrames();
        parallelism = settings.workers().parallelism(JOB_SIZE_FACTOR * packetBytes);
    }

    /** Returns the frames that a packet's samples need on either side. */
    int margin() {
        return planner.margin();
    }

    /** Returns arrays for the next packet's samples. */
    float[][] spareSamples() {
        return spent == null ? new float[channels][timeline.packetFrames() + 2 * margin()] : spent.samples();
    }

    /** Sets the quality of the packets to come, in a stream with repeats. */
    void setQuality(double next) {
        quality = next;
    }

    /** Starts on the next packet, given how many of its frames are audio and how many follow, and keeps its arrays. */
    void start(float[][] samples, int frames, int following, @Nullable PacketSources sources, Output output)
            throws IOException {
        Reconstruction reconstruction = spent == null ? new Reconstruction(timeline, channels) : spent.reconstruction();
        if (spent != null) {
            spent.recycle(planner);
            spent = null;
        }
        if (rateControl != null) {
            emitUntil(rateControl.lag(), output);
            quality = rateControl.nextQuality();
        }
        if (sources != null && sources.links().isPredicted()) {
            emitUntil(sources.links().gap() - 1, output);
        }
        EncodingJob job =
                new EncodingJob(packetsStarted++, frames, following == 0, samples, reconstruction, settings.workers());
        underWay.add(job);
        job.start(coders, planner.plan(samples, frames, following, sources), quality);
        emitUntil(parallelism - 1, output);
    }

    /** Hands on all packets that have been started. */
    void drain(Output output) throws IOException {
        emitUntil(0, output);
    }

    /** Returns the largest magnitude that the packets so far decode to. */
    float peak() {
        return peak;
    }

    /** Returns the release map of all packets, if the stream has a release. */
    @Nullable
    Bytes releaseMap() {
        return releaseRecorder == null ? null : releaseRecorder.finish().orElse(null);
    }

    /** Withdraws any work that was offered to the executor. */
    void abandon() {
        while (!underWay.isEmpty()) {
            underWay.remove().task().withdraw();
        }
    }

    /** The point, at least once a packet, at which the work can be stopped. */
    void reportProgress() throws CancelledException {
        if ((settings.interruptible() && Thread.currentThread().isInterrupted()) || !proceeds()) {
            throw new CancelledException();
        }
    }

    /** Reports the progress, and returns whether the caller wants the work to go on. */
    boolean proceeds() {
        Progress progress = settings.progress();
        return progress == null || progress.proceed(framesDone, settings.length());
    }

    private void emitUntil(int stillUnderWay, Output output) throws IOException {
        while (underWay.size() > stillUnderWay) {
            emit(underWay.remove(), output);
        }
    }

    private void emit(EncodingJob job, Output output) throws IOException {
        for (EncodingJob later : underWay) {
            job.task().passTimeWith(later.task());
        }
        Reconstruction reconstruction = job.finish(previous == null ? null : previous.reconstruction());
        spent = previous;
        previous = job;
        int begin = reconstruction.begin();
        int frames = reconstruction.frames();
        long firstFrame = timeline.firstFrameTouching(job.number());
        int inSamples = begin + planner.margin() - timeline.tailFrames();
        byte[] patch = patcher.patch(
                job.samples(), inSamples, reconstruction.samples(), begin, frames, firstFrame, job.isLast());
        peak = reconstruction.peak(peak);
        if (releaseRecorder != null) {
            releaseRecorder.add(job.samples(), inSamples, frames);
        }
        int size = output.write(new CodedPacket(job.frames(), job.isLast(), new Links(), patch, job.payload()));
        if (rateControl != null) {
            rateControl.report(size, job.payload().length == 0);
        }
        framesDone = firstFrame + frames;
        reportProgress();
    }
}
