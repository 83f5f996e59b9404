package dev.lapwing.vectors.frozen;

import dev.lapwing.EncoderOptions;
import dev.lapwing.history.Links;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.signals.Mix;
import dev.lapwing.vectors.signals.Music;
import dev.lapwing.vectors.signals.Signals;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The vectors of version 2. Their names begin with {@code repeats}. */
final class RepeatVectors {
    private static final int RATE = 2000;
    private static final int PACKET = 1024;
    private static final int SEED = 2;
    private static final EncoderOptions REPEATS =
            EncoderOptions.DEFAULT.withMaxVersion(2).withRepeats(true);

    private RepeatVectors() {}

    /** They are quiet, so that the rounding of the history stays well within the tolerance. */
    static List<Source> sources() {
        float[][] bar = Mix.scaled(Music.band(new Signals(11_025, 11_003), 11), 0.2);
        float[][] varied = {Mix.sum(new float[][] {bar[0], new Signals(11_025, 11_003).sine(700, 0.02)}, 0.8, 1), bar[1]
        };
        float[][] drums = {Mix.scaled(Music.percussive(new Signals(RATE, 1501), 12)[0], 0.2)};
        Metadata loop = Metadata.builder().addLoop(Loop.of(1200, 7000)).build();
        StreamFormat mono = StreamFormat.of(RATE, 1);
        return List.of(
                new Source(
                        "repeats-music",
                        StreamFormat.of(11_025, 2),
                        Metadata.EMPTY,
                        REPEATS,
                        Mix.joined(Mix.joined(bar, bar), varied)),
                new Source("repeats-with-patches", mono, loop, REPEATS, times(6, drums)),
                new Source(
                        "repeats-in-sections",
                        mono,
                        Metadata.EMPTY,
                        REPEATS.withHistoryBudget(11_000),
                        times(12, drums)),
                new Source("repeats-none", mono, Metadata.EMPTY, REPEATS, drums));
    }

    static Map<String, byte[]> intact() throws IOException {
        return Map.of(
                "repeats-random-mono", random(1, 12, 5, RepeatVectors::twoSections, 0),
                "repeats-random-pair", random(2, 6, 5, RepeatVectors::twoSections, 0),
                "repeats-random-4-channels", random(4, 5, 4, packet -> chain(packet, 5), 0));
    }

    static Map<String, byte[]> damaged() throws IOException {
        List<byte[]> parts = Records.split(random(1, 12, 5, RepeatVectors::twoSections, 0));
        parts.get(2)[parts.get(2).length / 2] ^= 1;
        IntFunction<Links> chain = packet -> chain(packet, 4);
        return Map.of(
                "repeats-lost-source", Records.join(parts.toArray()),
                "repeats-source-ahead", random(1, 4, 3, chain, -PACKET),
                "repeats-source-outside",
                        random(1, 5, 3, packet -> packet == 0 ? new Links() : chain(packet - 1, 4), PACKET),
                "repeats-source-not-kept",
                        random(1, 4, 3, packet -> packet == 0 ? new Links().set(0, false, 0) : chain(packet, 4), 0),
                "repeats-history-understated", random(1, 4, 2, chain, 0));
    }

    static Map<String, byte[]> refused() {
        return Map.of(
                "repeats-too-many-packets", Records.header(2, Records.join(RATE, 1, 0, 1, 0, 1025)),
                "repeats-too-much-memory", Records.header(2, Records.join(48_000, 8, 0, 1, 0, 512)),
                "version-3", Records.header(3, Records.join(RATE, 1, 0, 1, 0, 0)));
    }

    private static byte[] random(int channels, int packets, int history, IntFunction<Links> links, int astray)
            throws IOException {
        return new RandomStream(2, StreamFormat.of(RATE, channels), SEED + channels)
                .write(packets * PACKET - 100, history, links, astray);
    }

    private static Links twoSections(int packet) {
        return chain(packet % 6, 6);
    }

    /** All but a section's last packet are kept, and all but its first two are predicted. */
    static Links chain(int place, int length) {
        return new Links().set(place, place < length - 1, place < 2 ? 0 : place < 4 ? 1 : 2);
    }

    static float[][] times(int count, float[][] bar) {
        return count == 1 ? bar : Mix.joined(times(count - 1, bar), bar);
    }
}
