package dev.lapwing.cli.conformance;

import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Text;
import dev.lapwing.internal.Pcm;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Optional;

/** A decoder's whole output, interleaved. */
final class Audio {
    private static final int MOST_SAMPLES = 1 << 23;
    private static final int FRAMES_PER_READ = 4096;

    private final StreamFormat format;
    private float[] samples = new float[0];
    private int count;

    /** Reads as the library's decoder and {@link AudioInput} both do. */
    interface Reader {
        int read(float[] samples, int offset, int frames) throws IOException;
    }

    Audio(StreamFormat format, Reader reader) throws IOException {
        this.format = format;
        int frames = 0;
        while (frames >= 0) {
            count += frames * format.channels();
            if (count > MOST_SAMPLES) {
                throw new IOException("the audio is longer than any vector's");
            }
            int needed = count + FRAMES_PER_READ * format.channels();
            samples = needed > samples.length ? Arrays.copyOf(samples, 2 * needed) : samples;
            frames = reader.read(samples, count, FRAMES_PER_READ);
        }
    }

    static Audio ofWav(InputStream wav) throws IOException {
        try (AudioInput in = AudioInput.open(wav, InputOptions.DEFAULT)) {
            // The reader also takes .lpw, with which copying a vector would pass for decoding it.
            if (!in.kind().equals("WAV")) {
                throw new IOException("the audio is " + in.kind() + ", not WAV");
            }
            return new Audio(in.format(), in::read);
        }
    }

    /** Says where this first departs from the expected audio by more than 1 in 16 bits. */
    Optional<String> departureFrom(Audio expected) {
        if (!shape().equals(expected.shape())) {
            return Optional.of("gave " + shape() + ", not " + expected.shape());
        }
        for (int i = 0; i < count; i++) {
            if (Math.abs(sample(i) - expected.sample(i)) > 1) {
                return Optional.of(Text.format(
                        "frame %d of channel %d is %d, not %d",
                        i / format.channels(), i % format.channels(), sample(i), expected.sample(i)));
            }
        }
        return Optional.empty();
    }

    private String shape() {
        return Text.format(
                "%s of %s at %d Hz",
                Words.count(count / format.channels(), "frame"),
                Words.count(format.channels(), "channel"),
                format.sampleRate());
    }

    private int sample(int index) {
        return Pcm.toShort(samples[index]);
    }
}
