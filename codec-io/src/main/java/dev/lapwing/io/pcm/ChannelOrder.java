package dev.lapwing.io.pcm;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where a file's channels belong. A WAV mask lists speakers in one order only, so channels may have to move. */
public final class ChannelOrder {
    /** The speakers of a WAV mask, from its lowest bit. B is back, S side, T top, and F front. */
    private static final List<String> SPEAKERS =
            List.of("L R C LFE BL BR LC RC BC SL SR TC TFL TFC TFR TBL TBC TBR".split(" ", -1));

    private final int mask;
    /** Each channel's place in the mask, or nothing if none moves. */
    private final int[] places;

    private ChannelOrder(int mask, int... places) {
        this.mask = mask;
        this.places = places;
    }

    public static ChannelOrder ofMask(int mask) {
        return new ChannelOrder(mask);
    }

    /** Takes the names of the channels' speakers, such as "L C R". */
    public static ChannelOrder of(String speakers) {
        return ofBits(Arrays.stream(speakers.split(" ", -1))
                .mapToInt(name -> 1 << SPEAKERS.indexOf(name))
                .toArray());
    }

    /** Takes each channel's bit of the mask. If one is 0 or two are the same, there is no mask. */
    public static ChannelOrder ofBits(int... bits) {
        int mask = Arrays.stream(bits).reduce(0, (a, b) -> a | b);
        if (Integer.bitCount(mask) != bits.length) {
            return ofMask(0);
        }
        int[] places = Arrays.stream(bits)
                .map(bit -> Integer.bitCount(mask & (bit - 1)))
                .toArray();
        boolean sorted = IntStream.range(0, places.length).allMatch(i -> places[i] == i);
        return sorted ? ofMask(mask) : new ChannelOrder(mask, places);
    }

    public int mask() {
        return mask;
    }

    /** Returns the audio with its channels in the order of the mask. */
    public SampleSource sort(SampleSource source) {
        if (places.length == 0) {
            return source;
        }
        float[] frame = new float[places.length];
        return () -> {
            FloatBuffer samples = source.next();
            for (int at = samples.position(); at < samples.limit(); at += frame.length) {
                samples.get(at, frame);
                for (int channel = 0; channel < frame.length; channel++) {
                    samples.put(at + places[channel], frame[channel]);
                }
            }
            return samples;
        };
    }
}
