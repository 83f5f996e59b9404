package dev.lapwing.spi.stream;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.error.CancelledException;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Progress;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Queue;

/** An encoder that no interrupt reaches. Its listener is still called on the caller's thread, and can cancel. */
final class ShieldedEncoder {
    private record Milestone(long frames, long totalFrames) {}

    private final Queue<Milestone> milestones = new ArrayDeque<>();
    private final Progress listener;
    private final LapwingEncoder encoder;

    ShieldedEncoder(OutputStream out, StreamFormat format, Metadata metadata, EncoderOptions options)
            throws IOException {
        listener = options.progress().orElse((frames, totalFrames) -> true);
        Progress queueing = (frames, totalFrames) -> milestones.add(new Milestone(frames, totalFrames));
        encoder = LapwingEncoder.open(out, format, metadata, options.withProgress(queueing));
    }

    void write(float[] samples, int frames) throws IOException {
        Interrupts.avoid(() -> encoder.write(samples, 0, frames));
        report();
    }

    void finish() throws IOException {
        Interrupts.avoid(encoder::finish);
        report();
    }

    private void report() throws IOException {
        for (Milestone next; (next = milestones.poll()) != null; ) {
            if (!listener.proceed(next.frames(), next.totalFrames())) {
                encoder.abort();
                throw new CancelledException();
            }
        }
    }
}
