package dev.lapwing.web;

import dev.lapwing.LapwingDecoder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The JVM's lane of the benchmark. For each line that it is sent, it decodes a file and prints the CPU ms. */
public final class JvmSpeed {
    private static final int BLOCK_FRAMES = 4096;

    /** Keeps the compiler from dropping the work. */
    static float[][] decoded;

    private JvmSpeed() {}

    public static void main(String[] args) throws IOException {
        byte[] file = Files.readAllBytes(Path.of(args[0]));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        while (in.readLine() != null) {
            long start = threads.getCurrentThreadCpuTime();
            decoded = decode(file);
            System.out.println((threads.getCurrentThreadCpuTime() - start) / 1e6);
        }
    }

    /** What the package's {@code decode} does: from the bytes to a new array for each channel. */
    private static float[][] decode(byte[] file) throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(file)) {
            int channels = decoder.format().channels();
            float[][] audio = new float[channels][Math.toIntExact(decoder.info().frames())];
            float[] block = new float[BLOCK_FRAMES * channels];
            for (int at = 0, count; (count = decoder.read(block, 0, BLOCK_FRAMES)) > 0; at += count) {
                for (int c = 0; c < channels; c++) {
                    for (int i = 0; i < count; i++) {
                        audio[c][at + i] = block[i * channels + c];
                    }
                }
            }
            return audio;
        }
    }
}
