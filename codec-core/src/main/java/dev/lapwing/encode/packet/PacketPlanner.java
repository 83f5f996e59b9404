package dev.lapwing.encode.packet;

import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.masking.Loudness;
import dev.lapwing.encode.masking.Ultrasound;
import dev.lapwing.encode.packet.Analysis.AnalysisMemory;
import dev.lapwing.encode.repeats.PacketSources;
import dev.lapwing.model.StreamFormat;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes a stream's packets in order, and gives each the little that it needs from those before it. */
public final class PacketPlanner {
    /** The frames over which the end of a stream is faded out: about 2 ms. */
    private static final int LONGEST_TAIL = 96;

    private final Setup setup;
    private final Loudness[] loudness;
    private final @Nullable Ultrasound ultrasound;
    private @Nullable PacketJob last;
    private @Nullable PacketJob spent;

    /**
     * Makes a planner for a stream.
     *
     * @param effort from 0 to 9
     * @param bandwidthHertz the highest frequency to code, or 0 to leave that to the encoder
     */
    public PacketPlanner(StreamFormat format, int effort, int bandwidthHertz) {
        setup = Setup.of(format, effort, bandwidthHertz);
        ultrasound = setup.mayWiden() ? new Ultrasound(setup) : null;
        loudness = new Loudness[format.channels()];
        Arrays.setAll(loudness, channel -> new Loudness(format.sampleRate(), setup.packetFrames(), setup.margin()));
    }

    /** The frames that {@link #plan} needs on either side of a packet. */
    public int margin() {
        return setup.margin();
    }

    /**
     * Plans the next packet. The job keeps the arrays.
     *
     * @param samples by channel, a whole packet's length with a margin on either side; zeros outside the stream, and
     *     none beyond 2^16
     * @param frames how many of the packet's frames are audio
     * @param following the frames after this packet, counted at least as far as the margin
     */
    public PacketJob plan(float[][] samples, int frames, int following) {
        return plan(samples, frames, following, null);
    }

    /** The same for a stream with repeats. */
    public PacketJob plan(float[][] samples, int frames, int following, @Nullable PacketSources sources) {
        float[] powers = new float[samples.length];
        for (int channel = 0; channel < samples.length; channel++) {
            powers[channel] = loudness[channel].next(samples[channel]);
            if (following == 0) {
                addTail(samples[channel], margin() + frames);
            }
        }
        Setup own = ultrasound != null && ultrasound.isMuchOf(samples) ? setup.widened() : setup;
        AnalysisMemory memory = spent != null && spent.setup.bandwidth() == own.bandwidth()
                ? spent.memory.reclaimed()
                : AnalysisMemory.of(own);
        spent = null;
        last = new PacketJob(own, samples, frames, following, powers, memory, sources, last);
        return last;
    }

    /** Takes a job that is finished, as is the one after it, so that the next can use its memory. */
    public void recycle(PacketJob job) {
        spent = job;
    }

    /** Mirrors the end and fades that out, since a cliff after the last frame would cost bits and ring before it. */
    private static void addTail(float[] x, int end) {
        for (int i = 0; i < LONGEST_TAIL; i++) {
            float rest = 1 - (i + 1f) / LONGEST_TAIL;
            x[end + i] = x[end - 2 - i] * rest * rest * (3 - 2 * rest);
        }
    }
}
