package dev.lapwing.vectors.frozen;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.error.LapwingException;
import dev.lapwing.vectors.reference.ReferenceDecoder;
import dev.lapwing.vectors.reference.RefusedException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;

/** What came of decoding a stream with salvage. Only the reference decoder names the features that it met. */
record Decoding(Outcome outcome, Pcm output, Set<String> features) {
    static final Decoding REFUSED = new Decoding(Outcome.REFUSED, Pcm.NONE, Set.of());
    private static final int FRAMES_PER_READ = 4096;

    static Decoding byReference(byte[] stream) {
        try {
            ReferenceDecoder decoder = new ReferenceDecoder(stream);
            Pcm output = Pcm.rounded(decoder.sampleRate(), decoder.samples());
            return new Decoding(decoder.isDamaged() ? Outcome.DAMAGED : Outcome.INTACT, output, decoder.features());
        } catch (RefusedException e) {
            return REFUSED;
        }
    }

    static Decoding byLibrary(byte[] stream) throws IOException {
        DecoderOptions salvage = DecoderOptions.DEFAULT.withSalvage(true);
        try (LapwingDecoder decoder = LapwingDecoder.open(ByteBuffer.wrap(stream), salvage)) {
            Pcm output = readAll(decoder);
            return new Decoding(decoder.damage().isEmpty() ? Outcome.INTACT : Outcome.DAMAGED, output, Set.of());
        } catch (LapwingException e) {
            return REFUSED;
        }
    }

    private static Pcm readAll(LapwingDecoder decoder) throws IOException {
        int channels = decoder.format().channels();
        short[] samples = new short[0];
        int count = 0;
        int frames = 0;
        while (frames >= 0) {
            count += frames * channels;
            samples = Arrays.copyOf(samples, count + FRAMES_PER_READ * channels);
            frames = decoder.read(samples, count, FRAMES_PER_READ);
        }
        return new Pcm(decoder.format().sampleRate(), channels, Arrays.copyOf(samples, count));
    }

    /** Whether the outcome is the same, and every sample within 1. */
    boolean matches(Decoding other) {
        return outcome == other.outcome && output.distanceTo(other.output) <= 1;
    }
}
