package dev.lapwing.cli.compare;

import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Text;
import dev.lapwing.model.StreamFormat;

/** An original and a coded version of it, which lags by {@code delay} frames. */
record AlignedPair(Track original, Track coded, int delay) {
    /** Refuses tracks that cannot be compared, and finds the delay of those that can. */
    static AlignedPair lineUp(Track original, Track coded) {
        StreamFormat a = original.format();
        StreamFormat b = coded.format();
        if (a.sampleRate() != b.sampleRate()) {
            throw new Failure(Text.format(
                    "the sample rates differ: %s has %d Hz, %s has %d Hz",
                    original.name(), a.sampleRate(), coded.name(), b.sampleRate()));
        }
        if (a.channels() != b.channels()) {
            throw new Failure(Text.format(
                    "the channel counts differ: %s has %s, %s has %s",
                    original.name(),
                    Words.count(a.channels(), "channel"),
                    coded.name(),
                    Words.count(b.channels(), "channel")));
        }
        return new AlignedPair(original, coded, Delay.between(original, coded));
    }

    StreamFormat format() {
        return original.format();
    }

    TrackReader readOriginal(long start) {
        return new TrackReader(original, start);
    }

    TrackReader readCoded(long start) {
        return new TrackReader(coded, start + delay);
    }
}
