package dev.lapwing.coding;

import dev.lapwing.entropy.RansDecoder;
import dev.lapwing.entropy.SymbolSink;

/** What holds for all blocks of a channel group in one packet. A decoder reads each into the same object. */
public final class GroupHeader {

    private Trellis trellis;
    private int bandwidth;
    private int seed;

    /**
     * Makes a header.
     *
     * @param bandwidth from 1 to {@link Block#FULL_BANDWIDTH}
     * @param seed for the noise; its low 16 bits count
     */
    public GroupHeader(Trellis trellis, int bandwidth, int seed) {
        this.trellis = trellis;
        this.bandwidth = bandwidth;
        this.seed = seed & 0xFFFF;
    }

    void write(SymbolSink sink) {
        sink.bits(trellis == Trellis.STATES_64 ? 1 : 0, 1);
        sink.bits(bandwidth - 1, 10);
        sink.bits(seed, 16);
    }

    void read(RansDecoder in) {
        trellis = in.bits(1) == 1 ? Trellis.STATES_64 : Trellis.STATES_8;
        bandwidth = in.bits(10) + 1;
        seed = in.bits(16);
    }

    Trellis trellis() {
        return trellis;
    }

    int bandwidth() {
        return bandwidth;
    }

    public int seed() {
        return seed;
    }
}
