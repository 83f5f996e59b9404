package dev.lapwing.gdx.lwjgl3;

import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.audio.Music;
import com.badlogic.gdx.files.FileHandle;
import dev.lapwing.gdx.lwjgl3.Engine.Route;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Prints what .lpw and Ogg cost in the same engine. Times are the render thread's CPU time. Started by bench. */
final class Benchmark {
    private static final int RUNS = 7;
    private static final int WARMING_ROUNDS = 100;
    private static final int TICKS_A_MINUTE = 60 * Engine.RATE / Engine.TICK;
    private static final int VOICES = 10;

    private final Engine engine;
    private final FileHandle folder;

    private Benchmark(Engine engine, FileHandle folder) {
        this.engine = engine;
        this.folder = folder;
    }

    /** Takes a folder with {@code music}, and {@code stereo} and {@code mono} sounds, each in both formats. */
    public static void main(String[] arguments) {
        try (Engine engine = new Engine(Route.OPENAL)) {
            new Benchmark(engine, new FileHandle(arguments[0])).run();
        }
    }

    private void run() {
        System.out.printf("%-44s %9s %9s %9s%n", "Java " + Runtime.version().feature(), "Lapwing", "Ogg", "ratio");
        // The engine's own classes are loaded first, so that neither format pays for them.
        loadSounds("stereo", ".wav");
        row("Load the first 20 stereo sounds, ms each", 1, format -> loadSounds("stereo", format));
        for (String kind : List.of("stereo", "mono")) {
            for (int round = 0; round < WARMING_ROUNDS; round++) {
                loadSounds(kind, ".lpw");
                loadSounds(kind, ".ogg");
            }
            row("Load a 0.5 s " + kind + " sound, warm, ms", 5 * RUNS, format -> loadSounds(kind, format));
        }
        row(
                "Play: mean frame of the game, ms",
                RUNS,
                format -> Arrays.stream(frames(format)).average().orElseThrow());
        row("Play: 99.9th percentile frame, ms", RUNS, format -> frames(format)[TICKS_A_MINUTE * 999 / 1000]);
        row("Load and start 3 minutes of music, ms", 5 * RUNS, this::start);
        row("Seek to 170 s, ms", RUNS, this::seek);
        row("Heap of playing music, kB", 1, this::heap);
        row("Size of the music, kB", 1, format -> music(format).length() / 1e3);
    }

    /** Prints the medians of runs that take turns. */
    private static void row(String name, int runs, ToDoubleFunction<String> measure) {
        double[] ours = new double[runs];
        double[] theirs = new double[runs];
        for (int run = 0; run < runs; run++) {
            ours[run] = measure.applyAsDouble(".lpw");
            theirs[run] = measure.applyAsDouble(".ogg");
        }
        Arrays.sort(ours);
        Arrays.sort(theirs);
        double lapwing = ours[runs / 2];
        double ogg = theirs[runs / 2];
        System.out.printf(Locale.ROOT, "%-44s %9.3f %9.3f %9.3f%n", name, lapwing, ogg, lapwing / ogg);
    }

    private double loadSounds(String kind, String format) {
        FileHandle[] files = folder.child(kind).list(format);
        return milliseconds(() -> Arrays.stream(files)
                        .forEach(file -> Gdx.audio.newSound(file).dispose()))
                / files.length;
    }

    private double start(String format) {
        List<Music> started = new ArrayList<>();
        double time = milliseconds(() -> started.add(play(format)));
        started.forEach(Music::dispose);
        return time;
    }

    private double seek(String format) {
        Music music = play(format);
        engine.render(1);
        double time = milliseconds(() -> {
            music.setPosition(170);
            engine.update();
        });
        music.dispose();
        return time;
    }

    /** Returns the time of each frame in a minute's play, in rising order. */
    private double[] frames(String format) {
        Music music = play(format);
        double[] times = new double[TICKS_A_MINUTE];
        for (int tick = 0; tick < times.length; tick++) {
            engine.mix();
            times[tick] = milliseconds(engine::update);
        }
        music.dispose();
        Arrays.sort(times);
        return times;
    }

    private double heap(String format) {
        long before = usedHeap();
        List<Music> voices = new ArrayList<>();
        while (voices.size() < VOICES) {
            voices.add(play(format));
        }
        engine.render(TICKS_A_MINUTE / 10);
        long after = usedHeap();
        voices.forEach(Music::dispose);
        return (after - before) / 1e3 / VOICES;
    }

    private Music play(String format) {
        Music music = Gdx.audio.newMusic(music(format));
        music.setLooping(true);
        music.play();
        engine.update();
        return music;
    }

    private FileHandle music(String format) {
        return folder.child("music" + format);
    }

    private static double milliseconds(Runnable work) {
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        work.run();
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
    }

    private static long usedHeap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
