package dev.lapwing.decode;

import dev.lapwing.model.Downmix;
import dev.lapwing.model.StreamFormat;
import java.util.Arrays;

/**
 * Mixes to stereo or mono by the channel mask, with the coefficients of ITU-R BS.775: the front pair at 0 dB, all other
 * speakers at -3 dB, and no LFE. The gains into any one output add up to at most 1, so the mix cannot clip.
 */
public final class MixMatrix {
    private static final int FRONT_LEFT = 0x1;
    private static final int FRONT_RIGHT = 0x2;
    private static final int FRONT_CENTRE = 0x4;
    private static final int FRONT_PAIRS = FRONT_LEFT | FRONT_RIGHT | 0x40 | 0x80;
    // Front, back, front of centre, side, top front and top back.
    private static final int LEFT = FRONT_LEFT | 0x10 | 0x40 | 0x200 | 0x1000 | 0x8000;
    private static final int RIGHT = FRONT_RIGHT | 0x20 | 0x80 | 0x400 | 0x4000 | 0x20000;
    // Back, top, top front and top back. Each counts as a surround that is panned between the two sides.
    private static final int OTHER_CENTRES = 0x100 | 0x800 | 0x2000 | 0x10000;
    private static final double MINUS_3_DB = Math.sqrt(0.5);

    private final StreamFormat format;
    private final float[][] gains;

    public MixMatrix(StreamFormat source, Downmix downmix) {
        boolean mono = downmix == Downmix.MONO;
        int mask = mono ? FRONT_CENTRE : FRONT_LEFT | FRONT_RIGHT;
        format = new StreamFormat(source.sampleRate(), mono ? 1 : 2, mask, source.sourceType());
        gains = normalise(mono ? new double[][] {bothSides(source)} : sides(source));
    }

    /** Returns the format of the mix. */
    public StreamFormat format() {
        return format;
    }

    /** Mixes interleaved frames into the first channels of others, which begin at an index and may have more. */
    public void apply(float[] samples, int frames, float[] into, int index, int channels) {
        for (int out = 0; out < gains.length; out++) {
            float[] row = gains[out];
            for (int i = 0; i < frames; i++) {
                float sum = 0;
                for (int in = 0; in < row.length; in++) {
                    sum += row[in] * samples[i * row.length + in];
                }
                into[index + i * channels + out] = sum;
            }
        }
    }

    /** Mixes planar frames from an index on to the start of other rows. */
    public void apply(float[][] channels, int from, int frames, float[][] into) {
        for (int out = 0; out < into.length; out++) {
            float[] sum = into[out];
            Arrays.fill(sum, 0, frames, 0);
            for (int in = 0; in < gains[out].length; in++) {
                float gain = gains[out][in];
                float[] channel = channels[in];
                for (int i = 0; i < frames; i++) {
                    sum[i] += gain * channel[from + i];
                }
            }
        }
    }

    private static double[][] sides(StreamFormat source) {
        double[][] sides = new double[2][source.channels()];
        for (int c = 0; c < source.channels(); c++) {
            int speaker = speaker(source, c);
            sides[0][c] = (speaker & RIGHT) != 0 ? 0 : gain(speaker);
            sides[1][c] = (speaker & LEFT) != 0 ? 0 : gain(speaker);
        }
        return sides;
    }

    private static double[] bothSides(StreamFormat source) {
        double[][] sides = sides(source);
        double[] sum = new double[source.channels()];
        for (int c = 0; c < sum.length; c++) {
            sum[c] = sides[0][c] + sides[1][c];
        }
        return sum;
    }

    /** A lone channel is the centre, whatever its mask, and a pair without a mask is left and right. */
    private static int speaker(StreamFormat source, int channel) {
        if (source.channels() == 1) {
            return FRONT_CENTRE;
        }
        return source.channels() == 2 && source.channelMask() == 0 ? FRONT_LEFT << channel : source.speaker(channel);
    }

    private static double gain(int speaker) {
        if (speaker == StreamFormat.LOW_FREQUENCY) {
            return 0;
        }
        if ((speaker & FRONT_PAIRS) != 0) {
            return 1;
        }
        return (speaker & OTHER_CENTRES) != 0 ? 0.5 : MINUS_3_DB;
    }

    private static float[][] normalise(double[][] rows) {
        double largest = 0;
        for (double[] row : rows) {
            double sum = 0;
            for (double gain : row) {
                sum += gain;
            }
            largest = Math.max(largest, sum);
        }
        float[][] scaled = new float[rows.length][rows[0].length];
        for (int out = 0; out < rows.length; out++) {
            for (int in = 0; in < rows[out].length; in++) {
                scaled[out][in] = (float) (rows[out][in] / largest);
            }
        }
        return scaled;
    }
}
