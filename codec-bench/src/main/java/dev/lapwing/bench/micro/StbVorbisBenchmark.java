package dev.lapwing.bench.micro;

import dev.lapwing.bench.material.Streams;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.lwjgl.BufferUtils;
import org.lwjgl.stb.STBVorbis;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** LWJGL's native build of stb_vorbis, which libGDX plays Ogg with, on a stereo stream in memory. */
@State(Scope.Thread)
public class StbVorbisBenchmark {
    @Param("")
    public String file;

    private final ShortBuffer pcm = BufferUtils.createShortBuffer(2 * Streams.READ_FRAMES);
    private ByteBuffer stream;

    @Setup
    public void load() throws IOException {
        byte[] bytes = Files.readAllBytes(Path.of(file));
        stream = BufferUtils.createByteBuffer(bytes.length).put(bytes).flip();
    }

    @Benchmark
    public long decode() throws IOException {
        int[] error = new int[1];
        long decoder = STBVorbis.stb_vorbis_open_memory(stream, error, null);
        if (decoder == 0) {
            throw new IOException("stb_vorbis gave the error " + error[0]);
        }
        long total = 0;
        for (int frames = 1; frames > 0; total += frames) {
            frames = STBVorbis.stb_vorbis_get_samples_short_interleaved(decoder, 2, pcm);
        }
        STBVorbis.stb_vorbis_close(decoder);
        return total;
    }
}
