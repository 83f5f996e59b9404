package dev.lapwing.bench.parts;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.bench.material.Workspace;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Track;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Arrays;

/** What the player adds to decoding eight stems, in the thread's CPU time. */
final class Stems {
    private static final int STEMS = 8;
    private static final int FRAMES = 1024;
    private static final int WARM_UPS = 2;
    private static final int ROUNDS = 7;

    private Stems() {}

    static void run(Workspace workspace) throws IOException {
        byte[] file = Files.readAllBytes(workspace.programmeLapwing());
        Report.atMost(1.15, "eight stems / their decoding", cost(workspace, file, Workspace.RATE, 1), "x");
        Report.atMost(2, "eight stems at 44.1 kHz / their decoding", cost(workspace, file, 44_100, 1), "x");
        Report.atMost(
                2, "eight stems at speed 1.06 / their decoding", cost(workspace, file, Workspace.RATE, 1.06f), "x");
    }

    private static double cost(Workspace workspace, byte[] file, int rate, float speed) throws IOException {
        for (int round = 0; round < WARM_UPS && !workspace.isSmokeRun(); round++) {
            compare(file, rate, speed);
        }
        return Samples.median(workspace, ROUNDS, () -> compare(file, rate, speed));
    }

    /** The two take turns each second of audio, so that a busy machine slows both alike. */
    private static double compare(byte[] file, int rate, float speed) throws IOException {
        byte[][] files = new byte[STEMS][];
        Arrays.fill(files, file);
        Track track = Track.of(files);
        track.setSpeed(speed);
        int second = Math.round(rate / speed);
        LapwingDecoder[] decoders = new LapwingDecoder[STEMS];
        for (int stem = 0; stem < STEMS; stem++) {
            track.setStemVolume(stem, 1f / STEMS, 0);
            decoders[stem] = LapwingDecoder.open(file);
        }
        float[] samples = new float[2 * FRAMES];
        long decoding = 0;
        long playing = 0;
        try (Player player = new Player(rate, 2)) {
            player.play(track);
            while (player.current() != null) {
                long start = cpuNanos();
                for (int frame = 0; frame < second; frame += FRAMES) {
                    player.read(samples, 0, Math.min(FRAMES, second - frame));
                }
                long middle = cpuNanos();
                for (int frame = 0; frame < Workspace.RATE; frame += FRAMES) {
                    for (LapwingDecoder decoder : decoders) {
                        decoder.read(samples, 0, Math.min(FRAMES, Workspace.RATE - frame));
                    }
                }
                playing += middle - start;
                decoding += cpuNanos() - middle;
            }
        }
        return (double) playing / decoding;
    }

    private static long cpuNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }
}
