package dev.lapwing.vectors.frozen;

import dev.lapwing.EncoderOptions;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.coding.Trellis;
import dev.lapwing.container.CodedPacket;
import dev.lapwing.history.Links;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** The intact vectors of version 3. Their names begin with {@code pairs}. */
final class PairVectors {
    static final int LARGEST_INDEX = 16_383;

    private static final EncoderOptions PAIRS = EncoderOptions.DEFAULT.withMaxVersion(3);

    private PairVectors() {}

    static List<Source> sources() {
        float[][] drums = {Mix.scaled(Music.percussive(new Signals(2000, 1501), 12)[0], 0.2)};
        return List.of(
                new Source(
                        "pairs-music",
                        StreamFormat.of(44_100, 2),
                        Metadata.EMPTY,
                        PAIRS.withRepeats(false),
                        Music.band(new Signals(44_100, 10_000), 1)),
                new Source(
                        "pairs-repeats",
                        StreamFormat.of(2000, 1),
                        Metadata.builder().addLoop(Loop.of(1200, 5000)).build(),
                        PAIRS.withRepeats(true),
                        RepeatVectors.times(4, drums)));
    }

    /** The seeds are ones with which the streams cover the syntax. */
    static Map<String, byte[]> intact() throws IOException {
        return Map.of(
                "pairs-blocks", blocks(new Random(1)),
                "pairs-random-3-channels", new RandomStream(3, StreamFormat.of(11_025, 3), 5).write(18_000),
                "pairs-random-repeats",
                        new RandomStream(3, StreamFormat.of(2000, 2), 1)
                                .write(4000, 3, packet -> RepeatVectors.chain(packet, 4), 0),
                "pairs-extremes", extremes(new Random(1)));
    }

    /** Each block size follows a shorter and a longer one. The spectra are spiky, so a past that is out of place shows. */
    private static byte[] blocks(Random random) throws IOException {
        PlainPayload payloads = new PlainPayload(44_100, Trellis.STATES_8, 136);
        IntUnaryOperator spiky = k -> random.nextInt(8) == 0 ? random.nextInt(-3, 4) : 0;
        int[] up = {128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096, 6144, 8192, 128, 4096, 192};
        int[] down = {128, 8192, 6144, 4096, 3072, 2048, 1536, 1024, 768, 512, 384, 256, 192, 128, 4096, 192};
        return stream(44_100, packet -> new Links(), payloads.of(spiky, up), payloads.of(spiky, down));
    }

    /** Three packets: one without pairs, one of the largest indexes, and one that goes through all classes. */
    private static byte[] extremes(Random random) throws IOException {
        PlainPayload payloads = new PlainPayload(11_025, Trellis.STATES_8, 106);
        byte[] none = payloads.of(k -> 0);
        byte[] loudest = payloads.of(k -> (random.nextBoolean() ? 1 : -1) * (LARGEST_INDEX - random.nextInt(2)));
        // The last block is far quieter than its past foretells, which alone leads to the lowest class.
        byte[] swelling = payloads.of(k -> k < 6144 ? swell(k, random) : random.nextInt(20) / 19);
        return stream(11_025, packet -> new Links(), none, loudest, swelling);
    }

    /** Noise that grows by 12 octaves over and over, with outliers that need an escape. */
    private static int swell(int k, Random random) {
        return (int)
                (random.nextGaussian() * (random.nextInt(30) == 0 ? 6 : 1) * StrictMath.pow(2, k % 341 / 27.0 - 3));
    }

    /** A stream of one channel and whole packets, which states that none has links. */
    static byte[] stream(int rate, IntFunction<Links> links, byte[]... payloads) throws IOException {
        int frames = PacketLayout.of(rate, 1).packetFrames();
        List<CodedPacket> packets = new ArrayList<>();
        for (int i = 0; i < payloads.length; i++) {
            packets.add(new CodedPacket(frames, i == payloads.length - 1, links.apply(i), new byte[0], payloads[i]));
        }
        return RandomStream.contain(3, StreamFormat.of(rate, 1), -1, packets);
    }
}
