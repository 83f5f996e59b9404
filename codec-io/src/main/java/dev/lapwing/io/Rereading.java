package dev.lapwing.io;

import dev.lapwing.io.adjust.Recording;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.resample.Resampler;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An unread file as a recording. The first reading is the input's own, which gives the warnings, and must be whole. */
final class Rereading implements Recording {
    /** A sound of up to so many samples is kept, since starting ffmpeg again would take longer than coding it. */
    private static final int MOST_KEPT = 1 << 19;

    private final AudioInput input;
    private final UnaryOperator<Metadata> edit;
    private @Nullable FloatBuffer kept;
    private @Nullable Metadata metadata;
    private boolean begun;

    Rereading(AudioInput input, UnaryOperator<Metadata> edit) {
        this.input = input;
        this.edit = edit;
        long samples = input.frames().orElse(MOST_KEPT) * format().channels();
        kept = FloatBuffer.allocate((int) Math.min(MOST_KEPT, samples));
    }

    @Override
    public StreamFormat format() {
        return input.format();
    }

    @Override
    public long frames() throws IOException {
        readOnce();
        return input.frames().orElseThrow();
    }

    @Override
    public Metadata metadata() throws IOException {
        readOnce();
        if (metadata == null) {
            metadata = edit.apply(input.metadata());
        }
        return metadata;
    }

    @Override
    public void read(Pass pass) throws IOException {
        if (!begun) {
            begun = true;
            pass.over(this::readAndKeep);
        } else if (kept != null) {
            pass.over(Resampler.Input.of(kept.duplicate().flip(), format().channels()));
        } else {
            try (AudioInput again = input.reopen()) {
                pass.over(new ExactLength(again, frames()));
            }
        }
    }

    private void readOnce() throws IOException {
        if (!begun) {
            play((samples, frames, first) -> {});
        }
    }

    private int readAndKeep(float[] samples, int offset, int frames) throws IOException {
        int count = input.read(samples, offset, frames);
        int length = Math.max(0, count) * format().channels();
        kept = kept == null || length > kept.remaining() ? null : kept.put(samples, offset, length);
        return count;
    }
}
