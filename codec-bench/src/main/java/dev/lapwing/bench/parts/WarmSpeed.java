package dev.lapwing.bench.parts;

import dev.lapwing.bench.material.Workspace;
import dev.lapwing.bench.micro.ConcentusBenchmark;
import dev.lapwing.bench.micro.JavaSoundBenchmark;
import dev.lapwing.bench.micro.LapwingBenchmark;
import dev.lapwing.bench.micro.StbVorbisBenchmark;
import java.io.IOException;

/** Whole encodes and decodes in a warm JVM, beside the peers at the same bit rate. */
final class WarmSpeed {
    private static final int ITERATION_MILLIS = 600;
    private static final int FORKS = 3;

    private final Workspace workspace;

    private WarmSpeed(Workspace workspace) throws IOException {
        this.workspace = workspace;
        Report.figure("programme", workspace.programme().seconds(), "s");
        Report.figure("bit rate", workspace.kilobitsPerSecond(), "kb/s");
    }

    static void encode(Workspace workspace) throws IOException {
        WarmSpeed warm = new WarmSpeed(workspace);
        double ours = warm.speed("Lapwing", warm.lapwing(), "encode");
        double parallel = warm.speed("Lapwing, two threads", warm.lapwing(), "encodeOnTwoThreads");
        double opus = warm.speed("Concentus", warm.concentus(), "encode");
        Report.atLeast(1, "Lapwing / Concentus", ours / opus, "x");
        Report.atLeast(1.7, "two threads / one", parallel / ours, "x");
    }

    static void decode(Workspace workspace) throws IOException {
        WarmSpeed warm = new WarmSpeed(workspace);
        double ours = warm.speed("Lapwing", warm.lapwing(), "decode");
        double parallel = warm.speed("Lapwing, two threads", warm.lapwing(), "decodeOnTwoThreads");
        Jmh stb = new Jmh(workspace, StbVorbisBenchmark.class, ITERATION_MILLIS)
                .with("file", workspace.programmeVorbis());
        Report.atLeast(1.5, "Lapwing / stb_vorbis", ours / warm.speed("stb_vorbis", stb, "decode"), "x");
        double opus = warm.speed("Concentus", warm.concentus(), "decode");
        double vorbis = warm.speed("vorbisspi", warm.javaSound().with("file", workspace.programmeVorbis()), "vorbis");
        double mp3 = warm.speed("mp3spi", warm.javaSound().with("file", workspace.programmeMp3()), "mp3");
        Report.atLeast(1.25, "Lapwing / vorbisspi", ours / vorbis, "x");
        Report.atLeast(1, "Lapwing / Concentus", ours / opus, "x");
        Report.atLeast(1, "Lapwing / mp3spi", ours / mp3, "x");
        Report.atLeast(1.7, "two threads / one", parallel / ours, "x");
    }

    private double speed(String name, Jmh jmh, String method) throws IOException {
        double speed = workspace.programme().seconds() / jmh.inForks(FORKS).seconds(method);
        Report.figure(name, speed, "x real time");
        return speed;
    }

    private Jmh lapwing() throws IOException {
        return new Jmh(workspace, LapwingBenchmark.class, ITERATION_MILLIS).with("file", workspace.programmeWav());
    }

    private Jmh concentus() throws IOException {
        return new Jmh(workspace, ConcentusBenchmark.class, ITERATION_MILLIS)
                .with("file", workspace.programmeWav())
                .with("kilobits", workspace.kilobitsPerSecond());
    }

    private Jmh javaSound() throws IOException {
        return new Jmh(workspace, JavaSoundBenchmark.class, ITERATION_MILLIS)
                .with("frames", workspace.programme().frames());
    }
}
