package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Lag;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.repeats.Surveyor.Survey;
import dev.lapwing.error.CancelledException;
import dev.lapwing.history.History;
import dev.lapwing.history.Links;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Works out, from the originals alone, where each packet of a section may look, and what must be kept for that. */
public final class SectionPlanner {
    /** A match this close stands for its own best match too, which leads back to where a bar was first played. */
    private static final float SAME = 0.97f;
    /** The matches taken over from each neighbouring packet, and the most that are surveyed. */
    private static final int BORROWED = 2;

    private static final int MOST_TRIED = 12;

    private final Setup setup;
    private final double quality;
    private final int capacity;
    private final PacketBatches batches;

    /** Takes the quality that the packets will have, roughly, and the most of them that may be kept. */
    public SectionPlanner(Setup setup, double quality, int capacity, PacketBatches batches) {
        this.setup = setup;
        this.quality = quality;
        this.capacity = capacity;
        this.batches = batches;
    }

    /** Plans a section. Unless it ends the stream its last packet stands alone, so that no damage spreads through it. */
    public SectionPlan plan(SectionAudio audio, boolean endsStream) throws CancelledException {
        List<List<LagSearch.Match>> matches = search(audio);
        int predictable = endsStream ? audio.packets() : audio.packets() - 1;
        Survey[] surveys = batches.map(
                        audio.packets(),
                        () -> new Surveyor(setup, audio, quality),
                        (surveyor, packet) ->
                                surveyor.survey(packet, packet < predictable ? candidates(matches, packet) : List.of()))
                .toArray(new Survey[0]);
        boolean[] kept = chooseKept(surveys);
        int[][] lags = new int[surveys.length][];
        Arrays.setAll(lags, packet -> surveys[packet].lags());
        return new SectionPlan(setup, audio, lags, kept, new Emphasis(Tiles.of(setup), surveys, kept));
    }

    private List<List<LagSearch.Match>> search(SectionAudio audio) throws CancelledException {
        Outline outline = new Outline(audio, setup.packetFrames(), LagSearch.QUERIES);
        return batches.map(audio.packets(), () -> new LagSearch(setup, audio, outline), LagSearch::search);
    }

    private List<Integer> candidates(List<List<LagSearch.Match>> matches, int packet) {
        List<Integer> lags = new ArrayList<>();
        addNew(lags, lagOfFirstPlaying(matches, packet));
        for (int near = Math.max(0, packet - 1); near < Math.min(matches.size(), packet + 2); near++) {
            for (int i = 0; i < Math.min(BORROWED, matches.get(near).size()); i++) {
                addNew(lags, matches.get(near).get(i).lag());
            }
        }
        for (LagSearch.Match match : matches.get(packet)) {
            addNew(lags, match.lag());
        }
        return lags;
    }

    private static void addNew(List<Integer> lags, int lag) {
        if (lag > 0 && lags.size() < MOST_TRIED && !lags.contains(lag)) {
            lags.add(lag);
        }
    }

    private int lagOfFirstPlaying(List<List<LagSearch.Match>> matches, int packet) {
        int perPacket = Lag.PARTS * setup.packetFrames();
        int middle = packet * perPacket + perPacket / 2;
        int lag = 0;
        while (true) {
            List<LagSearch.Match> there = matches.get(Math.max(0, middle - lag) / perPacket);
            if (there.isEmpty()
                    || there.get(0).likeness() < SAME
                    || lag + there.get(0).lag() > middle) {
                return lag;
            }
            lag += there.get(0).lag();
        }
    }

    /** Keeps the packets that save most, as far as there is room. */
    private boolean[] chooseKept(Survey[] surveys) {
        Tiles tiles = Tiles.of(setup);
        int packetFrames = setup.packetFrames();
        double[] worth = new double[surveys.length];
        for (int packet = 0; packet < surveys.length; packet++) {
            for (int tile = 0; tile < tiles.perPacket(); tile++) {
                int lag = surveys[packet].tileLags()[tile];
                int frame = packet * packetFrames + tile / tiles.rows() * tiles.size() - lag / Lag.PARTS;
                // A long block's window, and the overlap of the packets under it, take in this much on either side.
                int first = Math.max(0, frame - 2 * setup.longest()) / packetFrames;
                int last = Math.min(packet - 1, (frame + 2 * setup.longest()) / packetFrames);
                for (int source = first; lag > 0 && source <= last; source++) {
                    worth[source] += surveys[packet].savings()[tile];
                }
            }
        }
        double[] ranked = worth.clone();
        Arrays.sort(ranked);
        double least = capacity >= ranked.length ? 0 : ranked[ranked.length - 1 - capacity];
        boolean[] kept = new boolean[worth.length];
        for (int packet = 0; packet < kept.length; packet++) {
            kept[packet] = worth[packet] > least;
        }
        return kept;
    }

    /** Where each packet of a section may look, and which are kept for that. Packets count from the section's first. */
    public static final class SectionPlan {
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
}
