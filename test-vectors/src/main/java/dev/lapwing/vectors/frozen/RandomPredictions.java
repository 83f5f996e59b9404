package dev.lapwing.vectors.frozen;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.Lag;
import dev.lapwing.coding.Lengths;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.coding.Prediction;
import dev.lapwing.history.Links;
import java.util.Arrays;
import java.util.Random;

/** Seeded random sources and modes for the blocks of one packet, in a section whose earlier packets are all kept. */
final class RandomPredictions {
    private static final int LAGS = 5;

    private final Random random;
    private final int[] lags = new int[LAGS];
    private final Prediction prediction = new Prediction();

    /** Adds {@code astray} frames to every lag. */
    RandomPredictions(PacketLayout layout, Links links, Random random, int astray) {
        this.random = random;
        // The overlaps of a random predicted packet are at most a shortest block.
        int beyond = layout.longestBlock() / 2 + Lengths.SHORTEST_BLOCK / 2;
        int least = links.gap() * layout.packetFrames() + beyond;
        int most = links.place() * layout.packetFrames() - beyond;
        for (int i = 0; i < LAGS; i++) {
            int between = random.nextInt(Lag.PARTS * (least + Lag.TAPS), Lag.PARTS * (most - Lag.TAPS));
            lags[i] = Lag.PARTS * astray + (i == 0 ? Lag.PARTS * least : i == 1 ? Lag.PARTS * most : between);
        }
    }

    Prediction next(Block block) {
        if (random.nextInt(4) > 0) {
            prediction.sources = Math.min(Prediction.MOST_SOURCES, random.nextInt(5));
            Arrays.setAll(prediction.lags, source -> lags[random.nextInt(LAGS)]);
        }
        int modes = Prediction.modeCount(prediction.sources);
        for (int band = 0; band < block.bandCount(); band++) {
            int mode =
                    switch (random.nextInt(4)) {
                        case 0 -> prediction.modes[band];
                        case 1 -> prediction.modes[Math.max(0, band - 1)];
                        default -> random.nextInt(modes);
                    };
            prediction.modes[band] = (byte) (mode % modes);
        }
        return prediction;
    }
}
