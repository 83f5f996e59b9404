package dev.lapwing.web;

import dev.lapwing.StreamInfo;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;

/** Turns the library's values into the plain objects of {@code types.d.ts}. */
final class Values {
    private Values() {}

    static JSObject info(StreamFormat delivered, StreamInfo stored, long frames) {
        Metadata metadata = stored.metadata();
        return info(
                shape(
                        stored.format().sampleRate(),
                        delivered.channels(),
                        stored.format().channels(),
                        delivered.channelMask(),
                        (double) frames),
                (double) stored.historyBytes(),
                array(metadata.tags().entrySet(), tag -> pair(tag.getKey(), strings(tag.getValue()))),
                loops(metadata),
                array(metadata.cues(), Values::cue));
    }

    static JSObject strings(List<String> texts) {
        return array(texts, JSString::valueOf);
    }

    static JSObject loops(Metadata metadata) {
        return array(metadata.loops(), Values::loop);
    }

    static JSObject damage(List<Damage> spots) {
        return array(
                spots,
                spot -> spot(
                        (double) spot.startByte(),
                        (double) spot.endByte(),
                        (double) spot.startFrame(),
                        (double) spot.endFrame(),
                        spot.cause()));
    }

    private static JSObject loop(Loop loop) {
        return loop((double) loop.start(), (double) loop.end(), loop.direction().name(), loop.playCount());
    }

    static JSObject cue(Cue cue) {
        return cue((double) cue.frame(), (double) cue.length(), cue.label());
    }

    private static <T> JSObject array(Collection<T> values, Function<T, JSObject> convert) {
        JSArray<JSObject> array = new JSArray<>();
        for (T value : values) {
            array.push(convert.apply(value));
        }
        return array;
    }

    @JSBody(
            params = {"rate", "channels", "stored", "mask", "frames"},
            script = "return {sampleRate: rate, channels: channels, storedChannels: stored, channelMask: mask >>> 0,"
                    + " frames: frames, duration: frames / rate};")
    private static native JSObject shape(int rate, int channels, int stored, int mask, double frames);

    @JSBody(
            params = {"shape", "history", "tags", "loops", "cues"},
            script = "return Object.assign(shape,"
                    + " {historyBytes: history, tags: Object.fromEntries(tags), loops: loops, cues: cues});")
    private static native JSObject info(JSObject shape, double history, JSObject tags, JSObject loops, JSObject cues);

    @JSBody(
            params = {"key", "values"},
            script = "return [key, values];")
    private static native JSObject pair(String key, JSObject values);

    @JSBody(
            params = {"start", "end", "direction", "count"},
            script = "return {start: start, end: end, direction: direction.toLowerCase(), playCount: count};")
    private static native JSObject loop(double start, double end, String direction, int count);

    @JSBody(
            params = {"frame", "length", "label"},
            script = "return {frame: frame, length: length, label: label};")
    private static native JSObject cue(double frame, double length, String label);

    @JSBody(
            params = {"startByte", "endByte", "startFrame", "endFrame", "cause"},
            script = "return {startByte: startByte, endByte: endByte, startFrame: startFrame, endFrame: endFrame,"
                    + " cause: cause};")
    private static native JSObject spot(
            double startByte, double endByte, double startFrame, double endFrame, String cause);
}
