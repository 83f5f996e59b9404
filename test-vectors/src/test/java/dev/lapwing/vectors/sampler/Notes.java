package dev.lapwing.vectors.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.sampler.Sample;
import dev.lapwing.sampler.Voice;
import dev.lapwing.vectors.signals.Mix;
import java.util.Arrays;

/** Plays whole notes. */
final class Notes {
    private Notes() {}

    /** Returns the planar audio of a note that is held for so many frames, and read in blocks. */
    static float[][] play(Voice voice, Sample sample, int held, int blockFrames) {
        int channels = sample.format().channels();
        float[] out = new float[channels * (held + SyntheticPipe.FRAMES + blockFrames)];
        voice.noteOn(sample);
        int done = 0;
        while (done < held && voice.isPlaying()) {
            done += voice.read(out, channels * done, Math.min(blockFrames, held - done));
        }
        voice.noteOff();
        for (int count; (count = voice.read(out, channels * done, blockFrames)) >= 0; ) {
            done += count;
        }
        return Mix.planar(Arrays.copyOf(out, channels * done), channels);
    }

    /** Returns the largest difference between two signals of one length. */
    static double furthest(float[] played, float[] expected) {
        assertThat(played.length).isEqualTo(expected.length);
        double furthest = 0;
        for (int i = 0; i < played.length; i++) {
            furthest = Math.max(furthest, Math.abs(played[i] - expected[i]));
        }
        return furthest;
    }
}
