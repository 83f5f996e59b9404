package dev.lapwing.example.composer;

import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/** Audio that notes are added to. */
final class Tape {
    /** The strengths of a note's harmonics, and how many times it falls by a factor of e as it lasts. */
    enum Voice {
        BELL(5, 1, 0.1, 0, 0.25),
        PAD(1, 1, 0.3, 0.12),
        REED(2, 1, 0, 0.4, 0, 0.25, 0, 0.12),
        BASS(3, 1, 0.5, 0.3, 0.15);

        private final double decay;

        @SuppressWarnings("ImmutableEnumChecker") // Never written.
        private final double[] harmonics;

        Voice(double decay, double... harmonics) {
            this.decay = decay;
            this.harmonics = harmonics;
        }

        private double at(double phase) {
            double sum = 0;
            for (int i = 0; i < harmonics.length; i++) {
                sum += harmonics[i] == 0 ? 0 : harmonics[i] * Math.sin((i + 1) * phase);
            }
            return sum;
        }
    }

    static final int RATE = 48_000;
    private static final double ATTACK_FRAMES = 0.004 * RATE;
    private static final double RELEASE_FRAMES = 0.03 * RATE;

    private final int channels;
    private final float[] samples;

    Tape(int frames, int channels) {
        this.channels = channels;
        samples = new float[frames * channels];
    }

    /** Adds a note, by its MIDI key. High notes sit to the right. */
    void note(Voice voice, int start, int frames, double key, double gain) {
        glide(voice, start, frames, key, key, gain);
    }

    void glide(Voice voice, int start, int frames, double fromKey, double toKey, double gain) {
        double phase = 0;
        double step = 2 * Math.PI * 440 * Math.pow(2, (fromKey - 69) / 12) / RATE;
        double slide = Math.pow(2, (toKey - fromKey) / 12 / frames);
        double lean = channels == 1 ? 0 : (fromKey - 60) / 80;
        for (int i = 0; i < frames; i++) {
            double edge = Math.min(1, Math.min(i / ATTACK_FRAMES, (frames - i) / RELEASE_FRAMES));
            double sample = gain * edge * Math.exp(-voice.decay * i / frames) * voice.at(phase);
            for (int channel = 0; channel < channels; channel++) {
                samples[(start + i) * channels + channel] += (float) (sample * (channel == 0 ? 1 - lean : 1 + lean));
            }
            phase += step;
            step *= slide;
        }
    }

    void write(Path file, Metadata metadata) throws IOException {
        int frames = samples.length / channels;
        try (OutputStream out = Files.newOutputStream(file)) {
            WavWriter wav = WavWriter.open(out, StreamFormat.of(RATE, channels), OptionalLong.of(frames), metadata);
            wav.write(samples, 0, frames);
            wav.finish();
        }
    }
}
