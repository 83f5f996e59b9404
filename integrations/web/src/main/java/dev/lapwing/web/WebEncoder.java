package dev.lapwing.web;

import dev.lapwing.Lapwing;
import dev.lapwing.StreamInfo;
import dev.lapwing.batch.encode.FileWarnings;
import dev.lapwing.batch.encode.Recipe;
import dev.lapwing.batch.encode.SourceEncoder;
import dev.lapwing.cli.demo.LoopedTune;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.OutputFile;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Progress;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.teavm.interop.Async;
import org.teavm.interop.AsyncCallback;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.typedarrays.Float32Array;
import org.teavm.jso.typedarrays.Int8Array;

/**
 * What {@code lapwing encode} does, for {@code try/encoder-worker.js}. It works on one source, and on one job at a time.
 * The files are TeaVM's, in memory.
 */
public final class WebEncoder {
    private static final Path SOURCE = Path.of("/source");
    private static final Path CODED = Path.of("/coded.lpw");

    /** Follows a job, which ends with one call of {@code resolve} or {@code reject}. */
    public interface Listener extends JSObject {
        /** The job waits for the answer, so that the worker can take its messages in the meantime. */
        void progress(double frames, Answer goOn);

        void resolve(JSObject result);

        void reject(String message);
    }

    /** Takes whether the job is still wanted. */
    @JSFunctor
    public interface Answer extends JSObject {
        void give(boolean wanted);
    }

    private WebEncoder() {}

    /** Returns a WAV file to try. */
    @JSExport
    public static Int8Array sample() throws IOException {
        return Int8Array.copyFromJavaArray(LoopedTune.wav());
    }

    /** Reads a whole .lpw file, and returns its damaged spots. */
    @JSExport
    public static JSObject verify(Int8Array file) throws IOException {
        return Values.damage(
                Lapwing.verify(new ByteArrayInputStream(file.copyToJavaArray())).damage());
    }

    @JSExport
    public static void setSource(Int8Array file) throws IOException {
        BrowserAudio.setOfSource(null);
        Files.write(SOURCE, file.copyToJavaArray());
    }

    /** Gives the samples of a source that {@link #listen} has refused. */
    @JSExport
    public static void setDecoded(int sampleRate, JSArray<Float32Array> channels) {
        BrowserAudio.setOfSource(new BrowserAudio(sampleRate, channels));
    }

    /** Reads the source for the ear. */
    @JSExport
    public static JSObject listen(Original.Sink sink) throws IOException {
        return Original.read(SOURCE, sink);
    }

    /** Encodes the source. The options are pairs of a name and a value, as the command spells them. */
    @JSExport
    public static void encode(JSArray<JSArray<JSString>> options, Listener listener) {
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < options.getLength(); i++) {
            given.put(options.get(i).get(0).stringValue(), options.get(i).get(1).stringValue());
        }
        // To TeaVM, a thread is code that can wait.
        new Thread(() -> {
                    try {
                        listener.resolve(
                                encode(Recipe.DEFAULT.with(given), (done, all) -> ask(listener, (double) done)));
                    } catch (IOException | RuntimeException e) {
                        listener.reject(String.valueOf(e.getMessage()));
                    }
                })
                .start();
    }

    private static JSObject encode(Recipe recipe, Progress progress) throws IOException {
        List<String> heard = new ArrayList<>();
        FileWarnings warnings = new FileWarnings(false, heard::add);
        try (AudioInput audio = AudioInput.open(SOURCE, recipe.reading(InputOptions.DEFAULT.withWarnings(warnings)));
                OutputFile out = OutputFile.create(CODED, true)) {
            SourceEncoder encoder = new SourceEncoder(recipe, audio, SOURCE, null, progress, warnings);
            encoder.writeTo(out);
            out.commit();
            encoder.review(CODED);
            StreamInfo written = Lapwing.info(CODED);
            Metadata kept = written.metadata();
            return coded(
                    Int8Array.copyFromJavaArray(Files.readAllBytes(CODED)),
                    written.bitRate(),
                    kept.pictures().size(),
                    kept.pitch().map(pitch -> pitch.rootNote()).orElse(-1),
                    Values.strings(heard),
                    Values.strings(audio.metadataLeftOut()));
        }
    }

    @Async
    private static native Boolean ask(Listener listener, double frames);

    @SuppressWarnings("unused") // TeaVM calls it for the method above.
    private static void ask(Listener listener, double frames, AsyncCallback<Boolean> callback) {
        listener.progress(frames, callback::complete);
    }

    @JSBody(
            params = {"bytes", "bitRate", "pictures", "rootNote", "warnings", "leftOut"},
            script = "return {bytes: bytes, bitRate: bitRate, pictures: pictures, rootNote: rootNote,"
                    + " warnings: warnings, leftOut: leftOut};")
    private static native JSObject coded(
            Int8Array bytes, int bitRate, int pictures, int rootNote, JSObject warnings, JSObject leftOut);
}
