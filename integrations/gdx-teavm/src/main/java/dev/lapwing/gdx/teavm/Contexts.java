package dev.lapwing.gdx.teavm;

import com.badlogic.gdx.utils.GdxRuntimeException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.Window;
import org.teavm.jso.webaudio.AudioContext;

/**
 * An audio context for each sample rate in use. Buffers join without a seam only at their context's own rate, and the
 * browser resamples what comes out of it in one piece.
 */
final class Contexts {
    /** What browsers take as leave to make sound. */
    private static final String[] GESTURES = {"keydown", "mousedown", "pointerup", "touchend"};

    private final Map<Integer, AudioContext> byRate = new HashMap<>();

    AudioContext at(int sampleRate) {
        AudioContext context = byRate.get(sampleRate);
        if (context == null) {
            context = open(sampleRate);
            byRate.put(sampleRate, context);
        }
        return context;
    }

    private static AudioContext open(int sampleRate) {
        AudioContext context = create(sampleRate);
        if (context == null) {
            throw new GdxRuntimeException("This browser cannot play music at " + sampleRate + " Hz");
        }
        for (String gesture : GESTURES) {
            Window.current().addEventListener(gesture, event -> context.resume(), true);
        }
        return context;
    }

    @JSBody(params = "rate", script = "try { return new AudioContext({sampleRate: rate}); } catch (e) { return null; }")
    private static native @Nullable AudioContext create(int rate);
}
