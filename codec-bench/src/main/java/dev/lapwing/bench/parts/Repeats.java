package dev.lapwing.bench.parts;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.bench.material.Clip;
import dev.lapwing.bench.material.Streams;
import dev.lapwing.bench.material.Workspace;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** What repeats cost in time and memory, on whole tracks: the median over the clips, and the worst. */
final class Repeats {
    private static final int SEEKS = 10;
    private static final int DECODES = 3;

    private final Map<String, List<Double>> figures = new LinkedHashMap<>();
    private final Random random = new Random(1);

    private Repeats() {}

    static void run(Workspace workspace) throws IOException {
        // The first round only warms the JVM up.
        new Repeats().measure(workspace.clips().get(0));
        Repeats repeats = new Repeats();
        byte[] last = {};
        for (Clip clip : workspace.clips()) {
            last = repeats.measure(clip);
        }
        repeats.figures.forEach((name, values) -> {
            Collections.sort(values);
            Report.figure(name + ", least", values.get(0), "");
            Report.figure(name + ", median", values.get(values.size() / 2), "");
            Report.figure(name + ", most", values.get(values.size() - 1), "");
        });
        ReadTimes.report("last clip: ", Files.write(workspace.file("repeats.lpw"), last));
    }

    private byte[] measure(Clip clip) throws IOException {
        short[] pcm = clip.pcm();
        long start = System.nanoTime();
        byte[] plain = encode(clip, pcm, false);
        long between = System.nanoTime();
        byte[] stream = encode(clip, pcm, true);
        add("encoding time / plain", (double) (System.nanoTime() - between) / (between - start));
        add("decoding speed / plain", decodingSeconds(plain) / decodingSeconds(stream));
        for (int seek = 0; seek < SEEKS; seek++) {
            long opened = System.nanoTime();
            try (LapwingDecoder decoder = LapwingDecoder.open(stream)) {
                decoder.seek(random.nextInt(clip.frames()));
                add("open and first seek in ms", (System.nanoTime() - opened) * 1e-6);
                add("history in MB", decoder.info().historyBytes() * 1e-6);
            }
        }
        return stream;
    }

    private static byte[] encode(Clip clip, short[] pcm, boolean repeats) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Streams.encode(pcm, clip.format(), clip.frames(), EncoderOptions.DEFAULT.withRepeats(repeats), out);
        return out.toByteArray();
    }

    private static double decodingSeconds(byte[] stream) throws IOException {
        long least = Long.MAX_VALUE;
        for (int pass = 0; pass < DECODES; pass++) {
            long start = System.nanoTime();
            Streams.drain(LapwingDecoder.open(stream));
            least = Math.min(least, System.nanoTime() - start);
        }
        return least * 1e-9;
    }

    private void add(String name, double value) {
        figures.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    }
}
