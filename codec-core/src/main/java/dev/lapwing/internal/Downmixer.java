package dev.lapwing.internal;

import dev.lapwing.decode.MixMatrix;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.StreamFormat;

/** The decoder's downmix, for audio that does not come from a decoder. */
public final class Downmixer {
    private final MixMatrix matrix;

    /** Prepares a mix to mono or to stereo. */
    public Downmixer(StreamFormat source, Downmix downmix) {
        matrix = new MixMatrix(source, downmix);
    }

    /** Returns the format of the mix. */
    public StreamFormat format() {
        return matrix.format();
    }

    /** Returns the mix of whole planar channels. */
    public float[][] mix(float[][] channels) {
        float[][] mix = new float[format().channels()][channels[0].length];
        matrix.apply(channels, 0, channels[0].length, mix);
        return mix;
    }
}
