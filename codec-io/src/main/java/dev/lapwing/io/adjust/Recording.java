package dev.lapwing.io.adjust;

import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.resample.Resampler;
import java.io.IOException;

/** Audio that can be read any number of times. Its length and its metadata are final, which may cost a reading. */
public interface Recording {
    int BATCH_SAMPLES = 1 << 14;

    /** One reading from the start. */
    interface Pass {
        void over(Resampler.Input samples) throws IOException;
    }

    /** Takes interleaved frames, and may change them. */
    interface Sink {
        void accept(float[] samples, int frames, long firstFrame) throws IOException;
    }

    StreamFormat format();

    long frames() throws IOException;

    Metadata metadata() throws IOException;

    void read(Pass pass) throws IOException;

    /** Gives all of the audio to a sink. */
    default void play(Sink sink) throws IOException {
        float[] batch = new float[BATCH_SAMPLES];
        int room = batch.length / format().channels();
        read(samples -> {
            long first = 0;
            for (int count; (count = samples.read(batch, 0, room)) > 0; first += count) {
                sink.accept(batch, count, first);
            }
        });
    }
}
