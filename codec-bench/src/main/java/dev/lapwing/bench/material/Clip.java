package dev.lapwing.bench.material;

import dev.lapwing.io.AudioInput;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Mix;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A recording in memory. */
public final class Clip {
    private final StreamFormat format;
    private final float[][] channels;

    /** Wraps planar samples that stand for 16-bit audio. */
    public Clip(int sampleRate, int channelMask, float[][] channels) {
        this.format = new StreamFormat(sampleRate, channels.length, channelMask, SampleType.INT16);
        this.channels = channels;
    }

    public static Clip read(Path file) throws IOException {
        try (AudioInput input = AudioInput.open(file)) {
            return new Clip(input.format().sampleRate(), input.format().channelMask(), input.readAll());
        }
    }

    /** The audio files directly in a folder, by name. */
    public static List<Path> list(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path file : entries.filter(Files::isRegularFile).sorted().toList()) {
                if (AudioInput.isAudio(file)) {
                    files.add(file);
                }
            }
        }
        return files;
    }

    public StreamFormat format() {
        return format;
    }

    public float[][] channels() {
        return channels;
    }

    public int frames() {
        return channels[0].length;
    }

    public double seconds() {
        return (double) frames() / format.sampleRate();
    }

    /** So many frames from the middle, with silence at the end if the clip is shorter. */
    public float[][] middle(int frames) {
        int from = Math.max(0, (frames() - frames) / 2);
        return Mix.slice(channels, from, from + frames);
    }

    /** The samples as interleaved 16-bit values. */
    public short[] pcm() {
        short[] pcm = new short[frames() * channels.length];
        for (int i = 0; i < pcm.length; i++) {
            int value = Math.round(channels[i % channels.length][i / channels.length] * 32768);
            pcm[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, value));
        }
        return pcm;
    }

    /** Writes a 16-bit WAV file of a given length, repeating the clip as needed. */
    public void writeWav(Path file, long length) throws IOException {
        float[] samples = Mix.interleaved(channels);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            WavWriter writer = WavWriter.open(out, format, OptionalLong.of(length), Metadata.EMPTY);
            for (long left = length; left > 0; left -= frames()) {
                writer.write(samples, 0, (int) Math.min(left, frames()));
            }
            writer.finish();
        }
    }
}
