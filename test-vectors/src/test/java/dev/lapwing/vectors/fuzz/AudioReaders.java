package dev.lapwing.vectors.fuzz;

import dev.lapwing.error.LapwingException;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.MalformedAudioException;
import dev.lapwing.io.UnsupportedAudioException;
import dev.lapwing.io.WavWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.OptionalLong;

/** Gives bytes to the readers of codec-io, as a file and as a pipe. */
final class AudioReaders {
    /** A few bytes of FLAC are rightly a long silence, and reading it all would find nothing more. */
    private static final int MAX_SAMPLES = 200_000;

    private static final InputOptions OPTIONS = InputOptions.DEFAULT.withFfmpeg(false);

    private static Path file;

    private AudioReaders() {}

    /** Returns whether the bytes were accepted as a file. */
    static boolean read(byte[] bytes) throws IOException {
        if (file == null) {
            file = Files.createTempFile("lapwing-fuzz", ".bin");
            file.toFile().deleteOnExit();
        }
        try (var channel = Files.newByteChannel(file, StandardOpenOption.WRITE)) {
            channel.write(ByteBuffer.wrap(bytes));
            channel.truncate(bytes.length);
        }
        read(bytes, false);
        return read(bytes, true);
    }

    private static boolean read(byte[] bytes, boolean asFile) throws IOException {
        try (AudioInput in =
                asFile ? AudioInput.open(file, OPTIONS) : AudioInput.open(new ByteArrayInputStream(bytes), OPTIONS)) {
            OptionalLong announced = in.frames();
            boolean ended = drain(in);
            if (ended && asFile && !in.kind().equals("FLAC") && !announced.equals(in.frames())) {
                throw new AssertionError("announced " + announced + " frames, but gave " + in.frames());
            }
            WavWriter.open(OutputStream.nullOutputStream(), in.format(), OptionalLong.empty(), in.metadata());
            return true;
        } catch (MalformedAudioException | UnsupportedAudioException | LapwingException documented) {
            return false;
        }
    }

    private static boolean drain(AudioInput in) throws IOException {
        int channels = in.format().channels();
        float[] samples = new float[4096];
        for (int total = 0; total < MAX_SAMPLES; total += samples.length) {
            int frames = in.read(samples, 0, samples.length / channels);
            if (frames < 0) {
                return true;
            }
            requireFinite(samples, frames * channels);
        }
        return false;
    }

    static void requireFinite(float[] samples, int count) {
        float zero = 0;
        for (int i = 0; i < count; i++) {
            zero += 0 * samples[i];
        }
        if (Float.isNaN(zero)) {
            throw new AssertionError("a sample is NaN or infinite");
        }
    }
}
