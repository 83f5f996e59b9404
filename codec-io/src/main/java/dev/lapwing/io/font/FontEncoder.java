package dev.lapwing.io.font;

import dev.lapwing.EncoderOptions;
import dev.lapwing.error.CancelledException;
import dev.lapwing.font.Directory;
import dev.lapwing.font.FontFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Makes a .lpsf of an SF2 or SF3 file. The directory comes first and has the streams' sizes, so those wait in memory. */
public final class FontEncoder {
    private FontEncoder() {}

    /** Encodes a font, and returns what was written. A bit rate and repeats are not for samples, and are not used. */
    public static Directory encode(Path source, OutputStream out, EncoderOptions options) throws IOException {
        try (FileChannel file = FileChannel.open(source)) {
            SoundFont font = new SoundFont(file);
            Layout layout = new Layout(font);
            List<byte[]> coded = encodeAll(layout.streams(), font.bits(), options);
            Directory directory = layout.directory(coded);
            FontFile.write(directory, coded, out);
            return directory;
        }
    }

    private static EncoderOptions forSamples(EncoderOptions given) {
        // Any sample may be pitched down.
        boolean automatic = given.bandwidth() == EncoderOptions.AUTOMATIC_BANDWIDTH;
        return given.withRepeats(false)
                .withBandwidth(automatic ? EncoderOptions.FULL_BANDWIDTH : given.bandwidth())
                .withLength(-1)
                .withExecutor(null)
                .withProgress(null);
    }

    private static List<byte[]> encodeAll(List<List<Track>> streams, int bits, EncoderOptions run) throws IOException {
        EncoderOptions options = forSamples(run);
        List<FutureTask<byte[]>> tasks = new ArrayList<>();
        for (List<Track> stream : streams) {
            SampleEncoder encoder = new SampleEncoder(stream, bits);
            tasks.add(new FutureTask<>(() -> encoder.encode(options)));
        }
        long total =
                streams.stream().mapToLong(stream -> stream.get(0).frames()).sum();
        try {
            int ahead = 2 * Runtime.getRuntime().availableProcessors();
            long done = 0;
            for (int i = 0, offered = 1; i < tasks.size(); i++) {
                for (; run.executor().isPresent() && offered < Math.min(tasks.size(), i + ahead); offered++) {
                    run.executor().get().execute(tasks.get(offered));
                }
                // This does nothing if another thread has begun the task.
                tasks.get(i).run();
                done += streams.get(i).get(0).frames();
                if (run.progress().isPresent() && !run.progress().get().proceed(done, total)) {
                    throw new CancelledException();
                }
            }
            List<byte[]> coded = new ArrayList<>();
            for (FutureTask<byte[]> task : tasks) {
                coded.add(resultOf(task));
            }
            return coded;
        } finally {
            tasks.forEach(task -> task.cancel(false));
        }
    }

    private static byte[] resultOf(FutureTask<byte[]> task) throws IOException {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            if (e.getCause() instanceof Error cause) {
                throw cause;
            }
            throw new IllegalStateException(e.getCause());
        }
    }
}
