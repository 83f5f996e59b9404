package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Lag;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.history.History;
import dev.lapwing.history.Links;

/** Where each packet of a section may look, and which are kept for that. Packets count from the section's first. */
public final class SectionPlan {
    private final Setup setup;
    private final SectionAudio audio;
    private final int[][] lags;
    private final boolean[] kept;
    private final Emphasis emphasis;

    SectionPlan(Setup setup, SectionAudio audio, int[][] lags, boolean[] kept, Emphasis emphasis) {
        this.setup = setup;
        this.audio = audio;
        this.lags = lags;
        this.kept = kept;
        this.emphasis = emphasis;
    }

    public int keptCount() {
        int count = 0;
        for (boolean one : kept) {
            count += one ? 1 : 0;
        }
        return count;
    }

    /** Returns what a packet's encoder needs. The history must hold its links' newest packet by the time it starts. */
    public PacketSources sourcesOf(int packet, History history) {
        int newest = -1;
        for (int lag : lags[packet]) {
            int end = Lag.end((packet + 1) * setup.packetFrames() + setup.longest() / 2, lag);
            newest = Math.max(newest, Math.min(packet - 1, history.lastPacketFor(end)));
        }
        while (newest >= 0 && !kept[newest]) {
            newest--;
        }
        Links links = new Links().set(packet, kept[packet], newest < 0 ? 0 : packet - newest);
        return new PacketSources(links, lags[packet], history, audio, emphasis);
    }
}
