package dev.lapwing.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** All that reading some bytes gives. A file and a slow pipe must give the same. */
record Reading(StreamFormat format, float[][] samples, Metadata metadata, List<String> warnings) {
    static final InputOptions EVERYTHING = InputOptions.DEFAULT.withMetadata(MetadataScope.ALL);

    static Reading of(byte[] bytes) throws IOException {
        return of(bytes, EVERYTHING);
    }

    static Reading of(byte[] bytes, InputOptions options) throws IOException {
        Path file = Files.write(Files.createTempFile("reading", ".bin"), bytes);
        List<String> fromFile = new ArrayList<>();
        List<String> fromPipe = new ArrayList<>();
        try (AudioInput in = AudioInput.open(file, options.withWarnings(fromFile::add));
                AudioInput pipe = AudioInput.open(pipe(bytes), options.withWarnings(fromPipe::add))) {
            long announced = in.frames().orElse(-1);
            float[][] samples = in.readAll();
            if (!in.kind().equals("FLAC")) {
                assertThat(announced).isEqualTo(samples[0].length);
            }
            assertThat(Arrays.deepEquals(pipe.readAll(), samples)).isTrue();
            assertThat(pipe.format()).isEqualTo(in.format());
            assertThat(pipe.metadata()).isEqualTo(in.metadata());
            assertThat(fromPipe).containsExactlyInAnyOrderElementsOf(fromFile);
            return new Reading(in.format(), samples, in.metadata(), fromFile);
        } finally {
            Files.delete(file);
        }
    }

    static InputStream pipe(byte[] bytes) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] target, int offset, int length) {
                return super.read(target, offset, Math.min(length, 7));
            }
        };
    }

    /** Returns a WAV file with this format and metadata, and as much silence. */
    byte[] rewritten() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int frames = samples[0].length;
        WavWriter writer = WavWriter.open(out, format, OptionalLong.of(frames), metadata);
        writer.write(new float[frames * samples.length], 0, frames);
        writer.finish();
        return out.toByteArray();
    }

    Reading isTone(int frames) {
        assertThat(samples[0].length).isEqualTo(frames);
        assertThat(Tone.worstError(samples, 0, frames)).isLessThan(0x1p-15);
        return this;
    }

    Reading isQuiet() {
        assertThat(warnings).isEmpty();
        return this;
    }

    Reading warns(String text) {
        assertThat(warnings).singleElement().asString().contains(text);
        return this;
    }

    Reading hasTag(String key, String... values) {
        assertThat(metadata.tags()).containsEntry(key, List.of(values));
        return this;
    }
}
