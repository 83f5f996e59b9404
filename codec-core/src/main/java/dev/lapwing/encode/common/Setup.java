package dev.lapwing.encode.common;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Block;
import dev.lapwing.coding.Lengths;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.coding.Trellis;
import dev.lapwing.model.StreamFormat;

/**
 * What stays the same through a stream.
 *
 * @param bandwidth the most that is coded, in the units of {@link Block#FULL_BANDWIDTH}
 * @param mayWiden whether the bandwidth is the encoder's own and leaves something out
 * @param bands by rung
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
public record Setup(
        int sampleRate,
        int channels,
        PacketLayout layout,
        Effort effort,
        int bandwidth,
        boolean mayWiden,
        Bands[] bands) {
    public static final int HEARING_LIMIT_HERTZ = 20_000;

    /** The format's larger trellis saves under 1%, for as much time as a sweep that saves more. */
    public static final Trellis TRELLIS = Trellis.STATES_8;

    /** Leaves the narrowest overlap four frames. */
    public static final int MOST_DECIMATION = 8;

    public static Setup of(StreamFormat format, int effort, int bandwidthHertz) {
        int rate = format.sampleRate();
        PacketLayout layout = PacketLayout.of(rate, format.channels());
        long limit = bandwidthHertz == 0 ? HEARING_LIMIT_HERTZ : bandwidthHertz;
        int bandwidth =
                (int) Math.max(1, Math.min(Block.FULL_BANDWIDTH, (2 * limit * Block.FULL_BANDWIDTH + rate - 1) / rate));
        return new Setup(
                rate,
                format.channels(),
                layout,
                Effort.of(effort),
                bandwidth,
                bandwidthHertz == 0 && bandwidth < Block.FULL_BANDWIDTH,
                Bands.byRung(rate, layout.longestBlock()));
    }

    /** The same with the whole spectrum. */
    public Setup widened() {
        return new Setup(sampleRate, channels, layout, effort, Block.FULL_BANDWIDTH, false, bands);
    }

    public int longest() {
        return layout.longestBlock();
    }

    /** The frames between the rows of the masking field; fewer at low sample rates. */
    public int hop() {
        return Math.max(Effort.FINEST_HOP, effort.hop() * longest() / Lengths.LONGEST_BLOCK);
    }

    /** The greatest power of 2 that the sample rate can be divided by, and still hold a frequency. */
    public int decimationFor(int hertz) {
        return Math.max(1, Math.min(MOST_DECIMATION, Integer.highestOneBit(sampleRate / (2 * hertz))));
    }

    public int packetFrames() {
        return layout.packetFrames();
    }

    /** The frames that a job holds on either side of its packet. */
    public int margin() {
        return longest();
    }

    public int span() {
        return packetFrames() + 2 * margin();
    }

    public int erbBands() {
        return Erb.bandsBelow(sampleRate / 2.0 * bandwidth / Block.FULL_BANDWIDTH);
    }
}
