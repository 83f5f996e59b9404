package dev.lapwing.io.pcm;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.function.Consumer;

/** Makes samples finite, and reports those that are too large to be meant. Only floats and codecs have either. */
public final class CheckedSamples implements SampleSource {
    /** 42 dB over full scale: more than any mix overshoots, and no more than an 8-bit scale reaches. */
    private static final float SUSPICIOUS = 126;

    /** The encoder takes no more. */
    private static final float CLIPPED = 65_536;

    private final SampleSource source;
    private final Consumer<String> warnings;
    private boolean nonFinite;
    private float peak;

    public CheckedSamples(SampleSource source, Consumer<String> warnings) {
        this.source = source;
        this.warnings = warnings;
    }

    @Override
    public FloatBuffer next() throws IOException {
        FloatBuffer samples = source.next();
        for (int i = samples.position(); i < samples.limit(); i++) {
            float size = Math.abs(samples.get(i));
            if (!Float.isFinite(size)) {
                nonFinite = true;
                samples.put(i, 0);
            } else if (size > peak) {
                peak = size;
            }
        }
        if (nonFinite) {
            warnings.accept("has NaN or infinite samples, which were replaced with silence");
        }
        if (!samples.hasRemaining() && peak > SUSPICIOUS) {
            warnings.accept("peaks at " + Math.round((double) peak) + " times full scale, as if its floats were on the"
                    + " scale of integers" + (peak > CLIPPED ? "; encoding clips them at 65536" : ""));
        }
        return samples;
    }
}
