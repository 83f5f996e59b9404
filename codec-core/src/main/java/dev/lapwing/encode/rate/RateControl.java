package dev.lapwing.encode.rate;

import dev.lapwing.model.StreamFormat;
import java.util.ArrayDeque;

/**
 * Steers the quality in one pass, so that the average bit rate converges on a target. It sees a packet's size only
 * after a lag that depends on the packet's number alone, so the number of threads cannot change its choices.
 */
public final class RateControl {
    /** More lag lets more threads work, and reacts later. */
    private static final int MAX_LAG = 16;

    /** In packets. A short horizon meets the rate sooner, and a long one keeps the quality steadier. */
    private static final int MIN_HORIZON = 3;

    private static final int MAX_HORIZON = 48;
    /** How far a packet's aim may stray from the target, as a factor, to pay off a debt or spend savings. */
    private static final double MAX_SWING = 2;

    /** Both grow with the stream: by one for every so many packets. */
    private static final int PACKETS_PER_LAG = 8;

    private static final double PACKETS_PER_HORIZON = 4;

    private record Size(int bytes, boolean silent) {}

    private final double targetBytes;
    private final ArrayDeque<Double> unseenGains = new ArrayDeque<>();
    private final ArrayDeque<Size> unseenSizes = new ArrayDeque<>();
    private long started;
    private long heard;
    /** The bytes that a packet of the recent audio would take at quality 0. */
    private double difficulty;
    /** The bytes spent beyond the target by the packets seen. */
    private double debt;

    /** Starts from the quality that would suit typical music. */
    public RateControl(StreamFormat format, int bitRate, int packetFrames) {
        targetBytes = bitRate / (double) Byte.SIZE * packetFrames / format.sampleRate();
        difficulty = targetBytes / gain(BitRates.typicalQuality(format, bitRate));
    }

    /**
     * Returns how many packets may be unreported when the next quality is asked for. It stays within half the horizon,
     * or the quality would swing where the size follows it steeply.
     */
    public int lag() {
        return (int) Math.min(MAX_LAG, started / PACKETS_PER_LAG);
    }

    /** Returns the quality for the next packet. */
    public double nextQuality() {
        while (unseenGains.size() > lag()) {
            learn(unseenGains.remove(), unseenSizes.remove());
        }
        double expectedDebt = debt;
        for (double gain : unseenGains) {
            expectedDebt += difficulty * gain - targetBytes;
        }
        double aim = targetBytes - expectedDebt / horizon();
        aim = Math.max(targetBytes / MAX_SWING, Math.min(targetBytes * MAX_SWING, aim));
        double quality = BitRates.clamp(StrictMath.log(aim / difficulty) / BitRates.GROWTH);
        unseenGains.add(gain(quality));
        started++;
        return quality;
    }

    /** Takes the size of the next packet in order. */
    public void report(int bytes, boolean silent) {
        unseenSizes.add(new Size(bytes, silent));
    }

    private void learn(double gain, Size size) {
        debt += size.bytes - targetBytes;
        // Digital silence costs the same at any quality, so it says nothing about the audio to come.
        if (!size.silent) {
            heard++;
            difficulty += (size.bytes / gain - difficulty) / Math.min((double) heard, horizon());
        }
    }

    /** Returns the packets over which errors are evened out: more as the stream goes on, for a steadier quality. */
    private double horizon() {
        return Math.max(MIN_HORIZON, Math.min(MAX_HORIZON, started / PACKETS_PER_HORIZON));
    }

    private static double gain(double quality) {
        return StrictMath.exp(BitRates.GROWTH * quality);
    }
}
