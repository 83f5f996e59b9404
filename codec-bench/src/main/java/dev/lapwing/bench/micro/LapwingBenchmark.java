package dev.lapwing.bench.micro;

import dev.lapwing.DecoderOptions;
import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.bench.material.Clip;
import dev.lapwing.bench.material.Streams;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A whole clip, between 16-bit samples and a stream in memory. */
@State(Scope.Thread)
public class LapwingBenchmark {
    @Param("")
    public String file;

    private StreamFormat format;
    private short[] pcm;
    private byte[] stream;

    /** The calling thread is the first. */
    private ExecutorService secondThread;

    @Setup
    public void prepare() throws IOException {
        Clip clip = Clip.read(Path.of(file));
        format = clip.format();
        pcm = clip.pcm();
        secondThread = Executors.newSingleThreadExecutor();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Streams.encode(pcm, format, clip.frames(), EncoderOptions.DEFAULT.withExecutor(secondThread), out);
        stream = out.toByteArray();
    }

    @TearDown
    public void stopThread() {
        secondThread.shutdown();
    }

    @Benchmark
    public long encode() throws IOException {
        return encodeWith(EncoderOptions.DEFAULT);
    }

    @Benchmark
    public long encodeOnTwoThreads() throws IOException {
        return encodeWith(EncoderOptions.DEFAULT.withExecutor(secondThread));
    }

    @Benchmark
    public long decode() throws IOException {
        return decodeWith(DecoderOptions.DEFAULT);
    }

    @Benchmark
    public long decodeOnTwoThreads() throws IOException {
        return decodeWith(DecoderOptions.DEFAULT.withExecutor(secondThread));
    }

    private long encodeWith(EncoderOptions options) throws IOException {
        return Streams.encode(pcm, format, pcm.length / format.channels(), options, OutputStream.nullOutputStream());
    }

    private long decodeWith(DecoderOptions options) throws IOException {
        return Streams.drain(LapwingDecoder.open(ByteBuffer.wrap(stream), options));
    }
}
