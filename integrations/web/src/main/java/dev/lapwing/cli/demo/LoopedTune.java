package dev.lapwing.cli.demo;

import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.NullMarked;

/** The page's sample: the demo's music, with its first bar as an intro and the next three as a loop. */
@NullMarked
public final class LoopedTune {
    private static final int BAR_FRAMES = 77_616;
    private static final int START = BAR_FRAMES;
    private static final int END = 4 * BAR_FRAMES;
    private static final int BLEND_FRAMES = 2048;

    private LoopedTune() {}

    public static byte[] wav() throws IOException {
        float[] samples = Tune.play();
        blendSeam(samples);
        int frames = samples.length / Tune.CHANNELS;
        Metadata metadata = Metadata.builder().addLoop(Loop.of(START, END)).build();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        WavWriter wav =
                WavWriter.open(out, StreamFormat.of(Tune.RATE, Tune.CHANNELS), OptionalLong.of(frames), metadata);
        wav.write(samples, 0, frames);
        wav.finish();
        return out.toByteArray();
    }

    /** Other notes ring at the loop's end than at its start. The end fades to the start's, and back for the outro. */
    private static void blendSeam(float[] samples) {
        for (int i = 0; i < BLEND_FRAMES; i++) {
            for (int c = 0; c < Tune.CHANNELS; c++) {
                int before = Tune.CHANNELS * (END - 1 - i) + c;
                float gap = samples[Tune.CHANNELS * (START - 1 - i) + c] - samples[before];
                float change = gap * (BLEND_FRAMES - i) / BLEND_FRAMES;
                samples[before] += change;
                samples[Tune.CHANNELS * (END + i) + c] += change;
            }
        }
    }
}
