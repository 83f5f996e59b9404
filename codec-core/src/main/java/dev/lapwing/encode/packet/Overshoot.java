package dev.lapwing.encode.packet;

import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.transform.Mdct;

/**
 * Holds down a packet's noise where a player would clip it. In sound that sits at full scale, noise outwards is cut off
 * and noise inwards stays, so the level falls. More gain would mend that only for integer output, and make float output
 * too loud; less noise mends both.
 */
final class Overshoot {
    /** The share of a stretch's energy that clipping may take from the default quality up: 0.3 dB. */
    private static final double MOST_LOSS = 0.067;

    /** Below this quality that share grows, so that a small file can still be asked for. */
    private static final double STRICT_QUALITY = 6;

    private static final double QUALITIES_PER_DOUBLING = 2;

    /** A new try aims at this share of the limit, so that one more is seldom needed. */
    private static final double AIM = 0.8;

    /** The noise's power against the loss: to the power 2 if all samples sit at full scale, and 1 if they spread. */
    private static final double STEEPNESS = 1.5;

    /** Noise 30 dB down is far within the limit, so what is still lost there comes from a bandwidth that was asked for. */
    private static final double MOST_PRECISION = 1000;

    /** The first look takes every so many frames; a prime, so that no period of the sound is likely to match. */
    private static final int STRIDE = 13;

    private final int margin;
    private final int packetFrames;
    private final int stretch;

    /** By channel and stretch: the least that a unit of noise power costs. Empty until some overshoot is found. */
    private float[][] leastWeights = {};

    Overshoot(Setup setup) {
        margin = setup.margin();
        packetFrames = setup.packetFrames();
        stretch = setup.longest() / 2;
    }

    /** Returns whether any noise is held down. */
    boolean isFound() {
        return leastWeights.length > 0;
    }

    /** Raises the weights of a block of some channels. */
    void holdDown(WeightedBlock block, int[] channels) {
        for (int c = 0; c < channels.length && isFound(); c++) {
            float least = 0;
            for (int at = block.shape().start() / stretch;
                    at * stretch < block.shape().end();
                    at++) {
                least = Math.max(least, leastWeights[channels[c]][at]);
            }
            float[] weights = block.weights()[c];
            for (int band = 0; band < weights.length; band++) {
                weights[band] = Math.max(weights[band], least);
            }
        }
    }

    /**
     * Looks at what a packet decodes to, from {@code offset} on with its edges still folded, and returns whether it is to
     * be coded again.
     */
    boolean check(PacketJob job, double quality, float[][] decoded, int offset, int[] lefts, int[] rights) {
        double limit = MOST_LOSS * StrictMath.pow(2, Math.max(0, STRICT_QUALITY - quality) / QUALITIES_PER_DOUBLING);
        boolean again = false;
        for (int c = 0; c < decoded.length; c++) {
            if (!mayExceed(limit, decoded[c], offset)) {
                continue;
            }
            float[] played = unfolded(job.samples[c], decoded[c], offset, lefts[c], rights[c]);
            for (int from = 0; from < job.frames; from += stretch) {
                float weight =
                        weightToMeet(limit, job.samples[c], played, from, Math.min(job.frames, from + stretch), c);
                if (weight > 0) {
                    leastWeights = isFound() ? leastWeights : new float[decoded.length][packetFrames / stretch];
                    leastWeights[c][from / stretch] = weight;
                    again = true;
                }
            }
        }
        return again;
    }

    private boolean mayExceed(double limit, float[] decoded, int offset) {
        for (int from = offset; from < offset + packetFrames; from += stretch) {
            float energy = 0;
            float beyond = 0;
            for (int i = from; i < from + stretch; i += STRIDE) {
                float power = decoded[i] * decoded[i];
                energy += power;
                beyond += power > 1 ? power - 1 : 0;
            }
            if (beyond > limit / 2 * energy) {
                return true;
            }
        }
        return false;
    }

    /** Returns the packet with its margins, as it would play between neighbours that had no noise. */
    private float[] unfolded(float[] original, float[] decoded, int offset, int left, int right) {
        float[] played = original.clone();
        Mdct.fold(played, margin, left);
        Mdct.fold(played, margin + packetFrames, right);
        System.arraycopy(decoded, offset, played, margin, packetFrames);
        Mdct.unfold(played, margin, left);
        Mdct.unfold(played, margin + packetFrames, right);
        return played;
    }

    /** Returns 0 if the stretch meets the limit already. */
    private float weightToMeet(double limit, float[] original, float[] played, int from, int to, int channel) {
        double energy = 0;
        double lost = 0;
        double beyond = 0;
        double noise = 0;
        for (int i = margin + from; i < margin + to; i++) {
            double wanted = original[i] * original[i];
            double got = played[i] * played[i];
            energy += Math.min(1, wanted);
            lost += Math.min(1, wanted) - Math.min(1, got);
            beyond += Math.max(0, got - 1) - Math.max(0, wanted - 1);
            noise += (played[i] - original[i]) * (played[i] - original[i]);
        }
        // What is lost otherwise than by clipping is no business of this class.
        if (lost <= limit * energy || beyond <= limit / 2 * energy) {
            return 0;
        }
        double weight = Math.max((to - from) / noise, isFound() ? leastWeights[channel][from / stretch] : 0);
        weight *= StrictMath.pow(lost / (AIM * limit * energy), STEEPNESS);
        return (float) Math.min(weight, MOST_PRECISION * (to - from) / energy);
    }
}
