package dev.lapwing.bench.micro;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.bench.material.Streams;
import dev.lapwing.coding.PacketLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** What a player does with a long file on disk. */
@State(Scope.Thread)
public class PlaybackBenchmark {
    @Param("")
    public String file;

    private final Random random = new Random(1);
    private LapwingDecoder running;
    private int packetFrames;
    private short[] pcm;

    @Setup
    public void open() throws IOException {
        running = LapwingDecoder.open(Path.of(file));
        int channels = running.format().channels();
        packetFrames = PacketLayout.of(running.format().sampleRate(), channels).packetFrames();
        pcm = new short[Math.max(packetFrames, Streams.READ_FRAMES) * channels];
    }

    @TearDown
    public void close() throws IOException {
        running.close();
    }

    @Benchmark
    public short[] nextPacket() throws IOException {
        if (running.read(pcm, 0, packetFrames) < packetFrames) {
            running.seek(0);
        }
        return pcm;
    }

    @Benchmark
    public int openSeekAndRead() throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(Path.of(file))) {
            decoder.seek(random.nextLong(decoder.info().frames()));
            return decoder.read(pcm, 0, Streams.READ_FRAMES);
        }
    }
}
