package dev.lapwing.encode.repeats;

import dev.lapwing.encode.blocks.WeightedBlock;
import dev.lapwing.history.History;
import dev.lapwing.history.Links;
import java.util.BitSet;

/** What one packet may be predicted from and, once it is coded, what it was. */
public final class PacketSources {
    final int[] lags;
    final SectionAudio originals;

    private final Links links;
    private final History history;
    private final Emphasis emphasis;
    private final BitSet used = new BitSet();

    PacketSources(Links links, int[] lags, History history, SectionAudio originals, Emphasis emphasis) {
        this.links = links;
        this.lags = lags;
        this.history = history;
        this.originals = originals;
        this.emphasis = emphasis;
    }

    /** Returns the links that the plan allows for, which may be more than turn out to be needed. */
    public Links links() {
        return links;
    }

    public History history() {
        return history;
    }

    /** Returns the packets that its blocks were predicted from. */
    public BitSet used() {
        return used;
    }

    /** Raises the weights of a block as far as later audio depends on it. */
    public void emphasise(WeightedBlock weighted) {
        for (int band = 0; band < weighted.block().bandCount(); band++) {
            float factor = emphasis.of(links.place(), weighted.block(), band);
            for (float[] weights : weighted.weights()) {
                weights[band] *= factor;
            }
        }
    }

    /** Notes that a block reads some frames, counted from the section's first. */
    void use(int from, int to) {
        used.set(history.firstPacketFor(from), history.lastPacketFor(to) + 1);
    }
}
