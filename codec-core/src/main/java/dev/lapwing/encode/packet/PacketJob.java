package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.packet.Analysis.AnalysisMemory;
import dev.lapwing.encode.repeats.PacketSources;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One packet's samples on their way to a {@link PacketEncoder}.
 *
 * <p>Two packets must agree on the overlap between them, and the earlier one's analysis decides it. Whichever thread
 * needs that analysis first does it, and it depends on the samples alone, so any number of threads gives the same
 * bytes.
 */
public final class PacketJob {
    /** The stream's, or that widened for this packet. */
    final Setup setup;

    final float[][] samples;
    final int frames;
    final int following;

    /** By channel: the power that the listener is taken to have set the volume for. */
    final float[] loudness;

    final AnalysisMemory memory;
    final Overshoot overshoot;

    private final @Nullable PacketSources sources;
    private final Object leftLock = new Object();
    private @Nullable PacketJob previous;
    private int @Nullable [] lefts;
    private @Nullable Analysis analysis;

    PacketJob(
            Setup setup,
            float[][] samples,
            int frames,
            int following,
            float[] loudness,
            AnalysisMemory memory,
            @Nullable PacketSources sources,
            @Nullable PacketJob previous) {
        this.setup = setup;
        overshoot = new Overshoot(setup);
        this.sources = sources;
        this.samples = samples;
        this.frames = frames;
        this.following = following;
        this.loudness = loudness;
        this.memory = memory;
        this.previous = previous;
        lefts = previous == null ? new int[samples.length] : null;
    }

    /** Returns what it may be predicted from, or null without repeats. */
    public @Nullable PacketSources sources() {
        return sources;
    }

    /** Returns the most to code. A cut makes a clipped wave overshoot, just as noise does. */
    int bandwidth() {
        return setup.mayWiden() && overshoot.isFound() ? Block.FULL_BANDWIDTH : setup.bandwidth();
    }

    synchronized Analysis analysis(Function<Setup, Analyser> analysers) {
        if (analysis == null) {
            analysis = analysers.apply(setup).analyse(this);
        }
        return analysis;
    }

    /** By channel: the overlap with the packet before, which is then let go. */
    int[] lefts(Function<Setup, Analyser> analysers) {
        synchronized (leftLock) {
            if (previous != null) {
                lefts = previous.analysis(analysers).rights();
                previous = null;
            }
            return Objects.requireNonNull(lefts);
        }
    }
}
