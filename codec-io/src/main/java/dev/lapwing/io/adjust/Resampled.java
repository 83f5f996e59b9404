package dev.lapwing.io.adjust;

import dev.lapwing.io.derived.DerivedMetadata;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.resample.Resampler;
import java.io.IOException;
import java.util.function.Consumer;

/** A recording at another sample rate, with no delay, and with its markers moved. */
public final class Resampled implements Recording {
    /** Rounding a loop's length changes its pitch. From the first on that is noted, and from the second on heard. */
    private static final double NOTED_CENTS = 0.5;

    private static final double AUDIBLE_CENTS = 5;

    private final Recording source;
    private final StreamFormat format;
    private final Seams seams;
    private final long frames;
    private final Metadata metadata;

    public Resampled(Recording source, int rate, Consumer<String> warnings) throws IOException {
        StreamFormat old = source.format();
        this.source = source;
        format = new StreamFormat(rate, old.channels(), old.channelMask(), old.sourceType());
        seams = new Seams(source, rate);
        frames = Math.max(Math.min(1, source.frames()), seams.timing().frameOf(source.frames()));
        metadata = retuned(moved(source.metadata()), warnings);
    }

    @Override
    public StreamFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return frames;
    }

    @Override
    public Metadata metadata() {
        return metadata;
    }

    @Override
    public void read(Pass pass) throws IOException {
        source.read(samples -> pass.over(new Reading(samples)));
    }

    private Metadata moved(Metadata old) {
        Timing timing = seams.timing();
        return DerivedMetadata.atRate(old, source.format().sampleRate(), format.sampleRate()).toBuilder()
                .loops(old.loops().stream().map(timing::loopOf).toList())
                .cues(old.cues().stream().map(this::moved).toList())
                .build();
    }

    private Cue moved(Cue cue) {
        long frame = seams.timing().frameOf(cue.frame());
        long length = seams.timing().frameOf(cue.frame() + cue.length()) - frame;
        return new Cue(frame, Math.max(Math.min(1, cue.length()), length), cue.label());
    }

    /** A held note has the pitch of its first loop. */
    private Metadata retuned(Metadata moved, Consumer<String> warnings) throws IOException {
        if (moved.loops().isEmpty()) {
            return moved;
        }
        Loop old = source.metadata().loops().get(0);
        double exact =
                (double) old.length() * format.sampleRate() / source.format().sampleRate();
        double cents = 1200 * StrictMath.log(exact / moved.loops().get(0).length()) / StrictMath.log(2);
        Metadata retuned = Math.abs(cents) < NOTED_CENTS ? moved : DerivedMetadata.detuned(moved, cents);
        if (Math.abs(cents) >= AUDIBLE_CENTS && retuned.pitch().isEmpty()) {
            warnings.accept("has so short a loop that the new rate detunes it by " + Math.round(Math.abs(cents))
                    + " cents, and no root note to record that in");
        }
        return retuned;
    }

    private final class Reading implements Resampler.Input {
        private final Resampler resampler;
        private long position;

        Reading(Resampler.Input samples) {
            resampler =
                    new Resampler(samples, format.channels(), source.format().sampleRate(), format.sampleRate());
        }

        @Override
        public int read(float[] samples, int offset, int wanted) throws IOException {
            int count = position == frames
                    ? -1
                    : resampler.read(samples, offset, (int) Math.min(wanted, frames - position));
            if (count > 0) {
                seams.mend(samples, offset, count, position);
                position += count;
            }
            return count;
        }
    }
}
