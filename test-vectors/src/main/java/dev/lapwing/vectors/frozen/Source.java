package dev.lapwing.vectors.frozen;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import dev.lapwing.model.Pitch;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.sampler.SyntheticPipe;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A generated signal, and how the encoder turns it into a vector. */
final class Source {
    private static final EncoderOptions DEFAULT = EncoderOptions.DEFAULT.withMaxVersion(1);

    private final String name;
    private final StreamFormat format;
    private final Metadata metadata;
    private final EncoderOptions options;
    private final float[][] channels;

    Source(String name, StreamFormat format, Metadata metadata, EncoderOptions options, float[]... channels) {
        this.name = name;
        this.format = format;
        this.metadata = metadata;
        this.options = options;
        this.channels = channels;
    }

    static List<Source> all() {
        return Stream.of(ofVersion1(), RepeatVectors.sources(), PairVectors.sources())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Source> ofVersion1() {
        Signals slow = new Signals(1000, 20_000);
        Signals brief = new Signals(8000, 3000);
        float[][] pause = {new Signals(8000, 12_000).silence()};
        float[][] tone = {brief.sine(440, 0.5)};
        return List.of(
                plain("music", 44_100, DEFAULT, Music.band(new Signals(44_100, 40_000), 1)),
                plain(
                        "highest-effort",
                        48_000,
                        DEFAULT.withEffort(9),
                        Music.percussive(new Signals(48_000, 16_000), 2)),
                plain("lowest-effort", 11_025, DEFAULT.withEffort(0), Music.band(new Signals(11_025, 10_000), 3)),
                plain("lowest-quality", 22_050, DEFAULT.withQuality(0), Music.tonal(new Signals(22_050, 20_000), 4)),
                plain("highest-quality", 32_000, DEFAULT.withQuality(10), new Signals(32_000, 18_000).applause(0.7, 5)),
                plain("lowest-rate", 1000, DEFAULT, slow.sweep(20, 450, 0.5)),
                plain("highest-rate", 384_000, DEFAULT, new Signals(384_000, 36_000).sweep(100, 18_000, 0.5)),
                plain("silent-packet", 8000, DEFAULT, Mix.joined(Mix.joined(tone, pause), tone)),
                plain("length-0", 48_000, DEFAULT, new float[2][0]),
                plain("length-1", 48_000, DEFAULT, new float[] {0.5f}, new float[] {-0.25f}),
                typed("past-full-scale", 8000, 0x4, SampleType.FLOAT32, brief.square(100, 1.2)),
                typed("8-bit-source", 8000, 0x4, SampleType.INT8, brief.pinkNoise(0.1, 6)),
                typed("surround-5.1", 48_000, 0x3F, SampleType.INT24, panned(new Signals(48_000, 6000), 6)),
                typed("surround-7.1.4", 8000, 0x2D63F, SampleType.INT32, panned(new Signals(8000, 4500), 12)),
                new Source("pipe", SyntheticPipe.FORMAT, SyntheticPipe.MARKERS, DEFAULT, SyntheticPipe.sounding(220)),
                new Source("metadata", StreamFormat.of(8000, 1), everyChunk(), DEFAULT, brief.sweep(100, 900, 0.5)));
    }

    private static Source plain(String name, int rate, EncoderOptions options, float[]... channels) {
        return new Source(name, StreamFormat.of(rate, channels.length), Metadata.EMPTY, options, channels);
    }

    private static Source typed(String name, int rate, int mask, SampleType type, float[]... channels) {
        return new Source(name, new StreamFormat(rate, channels.length, mask, type), Metadata.EMPTY, DEFAULT, channels);
    }

    /** Three sources, each with another gain in every channel. */
    private static float[][] panned(Signals length, int count) {
        float[][] sources = {Music.tonal(length, 7)[0], Music.percussive(length, 8)[0], length.pinkNoise(0.05, 9)};
        float[][] channels = new float[count][];
        Arrays.setAll(channels, c -> Mix.sum(sources, Math.cos(c) / 2, Math.sin(2 * c) / 2, Math.cos(3 * c)));
        return channels;
    }

    private static Metadata everyChunk() {
        Bytes drawing = Bytes.of("<svg xmlns='http://www.w3.org/2000/svg'/>".getBytes(StandardCharsets.UTF_8));
        Bytes xml = Bytes.of("<BWFXML/>".getBytes(StandardCharsets.UTF_8));
        return Metadata.builder()
                .addTag("title", "Vanneau huppé")
                .addTag("genre", "Sweep")
                .addTag("genre", "Test")
                .addPicture(new Picture(Picture.FRONT_COVER, "image/svg+xml", "Blank", drawing))
                .addLoop(Loop.of(500, 1500))
                .addLoop(new Loop(1000, 2200, Loop.Direction.ALTERNATING, 3))
                .addLoop(new Loop(2500, 9000, Loop.Direction.BACKWARD, 1))
                .addCue(new Cue(100, 50, "Region"))
                .pitch(new Pitch(69, 1 << 30))
                .addSourceChunk(new Chunk("iXML", xml))
                .addUnknownChunk(new Chunk("demo", xml))
                .build();
    }

    String name() {
        return name;
    }

    float[][] channels() {
        return channels;
    }

    byte[] encode() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        int frames = channels[0].length;
        try (LapwingEncoder encoder = LapwingEncoder.open(out, format, metadata, options.withLength(frames))) {
            encoder.write(Mix.interleaved(channels), 0, frames);
            encoder.finish();
        }
        return out.toByteArray();
    }

    @Override
    public String toString() {
        return name;
    }
}
