package dev.lapwing.web;

import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.io.UnsupportedAudioException;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Path;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Float32Array;

/** Reads a source for the page to play. More than two channels are mixed to two, as the decoder mixes them. */
public final class Original {
    /** Takes interleaved samples, in memory that the next call reuses. */
    @JSFunctor
    public interface Sink extends JSObject {
        void take(Float32Array samples, int channels);
    }

    private Original() {}

    /** Returns what the file is or, if no reader of ours takes it, the refusal. */
    static JSObject read(Path file, Sink sink) throws IOException {
        try (AudioInput stored = AudioInput.open(file)) {
            StreamFormat format = stored.format();
            Downmix mix = format.channels() > 2 ? Downmix.STEREO : Downmix.NONE;
            try (AudioInput heard = AudioInput.open(file, InputOptions.DEFAULT.withDownmix(mix))) {
                int channels = heard.format().channels();
                for (int count; (count = heard.read(Samples.BLOCK, 0, Samples.BLOCK.length / channels)) > 0; ) {
                    sink.take(Samples.show(count * channels), channels);
                }
                return described(
                        heard.kind(),
                        heard.isLossy(),
                        format.sampleRate(),
                        format.channels(),
                        Values.loops(heard.metadata()));
            }
        } catch (UnsupportedAudioException e) {
            return refused(String.valueOf(e.getMessage()));
        }
    }

    @JSBody(
            params = {"kind", "lossy", "rate", "channels", "loops"},
            script = "return {kind: kind, lossy: !!lossy, sampleRate: rate, storedChannels: channels, loops: loops};")
    private static native JSObject described(String kind, boolean lossy, int rate, int channels, JSObject loops);

    @JSBody(params = "refusal", script = "return {refusal: refusal};")
    private static native JSObject refused(String refusal);
}
