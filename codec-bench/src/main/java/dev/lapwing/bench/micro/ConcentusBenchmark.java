package dev.lapwing.bench.micro;

import dev.lapwing.bench.material.Clip;
import dev.lapwing.bench.material.Workspace;
import io.github.jaredmdobson.concentus.OpusApplication;
import io.github.jaredmdobson.concentus.OpusDecoder;
import io.github.jaredmdobson.concentus.OpusEncoder;
import io.github.jaredmdobson.concentus.OpusException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Opus in Java at its default complexity, on a whole stereo clip, in bare packets of 20 ms. */
@State(Scope.Thread)
public class ConcentusBenchmark {
    private static final int FRAMES = Workspace.RATE / 50;
    private static final int LARGEST_PACKET = 1275;

    @Param("")
    public String file;

    @Param("110")
    public int kilobits;

    private short[] pcm;
    private List<byte[]> packets;

    @Setup
    public void prepare() throws IOException, OpusException {
        pcm = Clip.read(Path.of(file)).pcm();
        packets = encode();
    }

    @Benchmark
    public List<byte[]> encode() throws OpusException {
        OpusEncoder encoder = new OpusEncoder(Workspace.RATE, 2, OpusApplication.OPUS_APPLICATION_AUDIO);
        encoder.setBitrate(1000 * kilobits);
        List<byte[]> encoded = new ArrayList<>();
        byte[] packet = new byte[LARGEST_PACKET];
        for (int offset = 0; offset + 2 * FRAMES <= pcm.length; offset += 2 * FRAMES) {
            encoded.add(Arrays.copyOf(packet, encoder.encode(pcm, offset, FRAMES, packet, 0, packet.length)));
        }
        return encoded;
    }

    @Benchmark
    public short[] decode() throws OpusException {
        OpusDecoder decoder = new OpusDecoder(Workspace.RATE, 2);
        short[] out = new short[2 * FRAMES];
        for (byte[] packet : packets) {
            decoder.decode(packet, 0, packet.length, out, 0, FRAMES, false);
        }
        return out;
    }
}
