package dev.lapwing.vectors.quality;

import dev.lapwing.EncoderOptions;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.vectors.signals.Mix;
import java.util.List;

/** The options that a guard runs under. With repeats, it judges a sound that the stream has played before. */
record Setting(EncoderOptions options) {
    /** The first playing starts here, so that it meets the blocks at other places than the second. */
    private static final int FIRST_START = 1_013;

    static List<Setting> all() {
        return List.of(at(2), at(4), at(6), at(9), defaults().get(1));
    }

    static List<Setting> defaults() {
        return List.of(new Setting(EncoderOptions.DEFAULT), new Setting(EncoderOptions.DEFAULT.withRepeats(true)));
    }

    private static Setting at(int quality) {
        return new Setting(Guard.at(quality));
    }

    double quality() {
        return options.quality();
    }

    float[][] roundTrip(float[]... channels) {
        return encode(Guard.RATE, channels.length == 2 ? 0x3 : 0, channels).decoded();
    }

    RoundTrip encode(int rate, int channelMask, float[]... channels) {
        if (!options.repeats()) {
            return RoundTrip.of(rate, channelMask, options, channels);
        }
        // A whole number of packets, so that their edges lie where a guard looks for them.
        int packet = PacketLayout.of(rate, channels.length).packetFrames();
        int lead = ((channels[0].length + packet / 4) / packet + 1) * packet;
        float[][] first = Mix.joined(new float[channels.length][FIRST_START], channels);
        return RoundTrip.of(rate, channelMask, options, Mix.joined(Mix.slice(first, 0, lead), channels))
                .from(lead);
    }

    @Override
    public String toString() {
        return "quality " + quality() + (options.repeats() ? " with repeats" : "");
    }
}
