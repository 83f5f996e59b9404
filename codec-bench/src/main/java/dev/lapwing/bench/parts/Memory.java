package dev.lapwing.bench.parts;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.bench.material.Programs;
import dev.lapwing.bench.material.Workspace;
import dev.lapwing.bench.micro.PlaybackBenchmark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What a running stereo decoder allocates, and what it holds. */
final class Memory {
    private static final int VOICES = 256;

    /** The smallest object. JMH's own bookkeeping is some 7 kB per iteration, a few bytes per call. */
    private static final int ONE_OBJECT = 16;

    private Memory() {}

    static void run(Workspace workspace) throws IOException {
        Jmh playback = new Jmh(workspace, PlaybackBenchmark.class, 1500).with("file", workspace.hourLapwing());
        Report.atMost(ONE_OBJECT - 1, "allocated per packet", playback.allocatedBytes("nextPacket"), "bytes");
        Report.atMost(250, "held by a decoder of the programme", held(workspace.programmeLapwing()), "kB");
        Report.atMost(250, "held by a decoder of an hour", held(workspace.hourLapwing()), "kB");
    }

    private static double held(Path file) throws IOException {
        return Programs.runJava(List.of("-XX:+UseSerialGC", "-XX:-UseTLAB"), Memory.class, file)[0] / 1000;
    }

    /** Prints the heap that each of many playing decoders of a file adds, once the first has loaded the tables. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        List<LapwingDecoder> voices = new ArrayList<>(List.of(playing(file)));
        long before = liveBytes();
        for (int voice = 0; voice < VOICES; voice++) {
            voices.add(playing(file));
        }
        System.out.println((liveBytes() - before) / VOICES);
        for (LapwingDecoder voice : voices) {
            voice.close();
        }
    }

    private static LapwingDecoder playing(Path file) throws IOException {
        LapwingDecoder decoder = LapwingDecoder.open(file);
        decoder.seek(decoder.info().frames() / 2);
        decoder.read(new short[2 * Workspace.RATE], 0, Workspace.RATE);
        return decoder;
    }

    private static long liveBytes() {
        // The serial collector leaves some dead space in all but every fourth full collection.
        long least = Long.MAX_VALUE;
        for (int collection = 0; collection < 4; collection++) {
            System.gc();
            least = Math.min(
                    least,
                    Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
        }
        return least;
    }
}
