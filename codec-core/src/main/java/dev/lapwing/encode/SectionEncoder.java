package dev.lapwing.encode;

import dev.lapwing.container.CodedPacket;
import dev.lapwing.container.Timeline;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.encode.rate.BitRates;
import dev.lapwing.encode.rate.SectionRate;
import dev.lapwing.encode.repeats.PacketBatches;
import dev.lapwing.encode.repeats.PacketSources;
import dev.lapwing.encode.repeats.SectionAudio;
import dev.lapwing.encode.repeats.SectionPlanner;
import dev.lapwing.encode.repeats.SectionPlanner.SectionPlan;
import dev.lapwing.history.History;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Encodes with repeats. A section's audio is gathered and surveyed whole before its first packet is coded, and its
 * packets are held until the last has shown which of them a decoder must keep.
 */
final class SectionEncoder {
    /** The search's time for a packet grows with the section, so sections pass this only for a larger history. */
    private static final int USUAL_LONGEST = 512;

    private final StreamFormat format;
    private final Setup setup;
    private final Timeline timeline;
    private final PacketPipeline pipeline;
    private final SectionPlanner planner;
    private final @Nullable SectionRate rate;
    private final EncoderSettings trialSettings;
    private final @Nullable Loop loop;
    private final int capacity;
    private @Nullable History history;
    private final SectionAudio audio;
    private long firstPacket;

    /** The audio in hand, with the last packet's frames and those that follow it. */
    private record Section(SectionPlan plan, History history, int lastFrames, int lastFollowing) {}

    SectionEncoder(StreamFormat format, Metadata metadata, EncoderSettings settings, PacketPipeline pipeline) {
        this.pipeline = pipeline;
        this.format = format;
        int bandwidth = settings.bandwidthFor(format, metadata);
        setup = Setup.of(format, settings.effort(), bandwidth);
        rate = settings.bitRate() == 0 ? null : new SectionRate(format, settings.bitRate());
        trialSettings = settings.forTrial(bandwidth, (done, total) -> pipeline.proceeds());
        timeline = Timeline.of(format);
        loop = metadata.loops().isEmpty() ? null : metadata.loops().get(0);
        capacity = capacity(settings.repeats().historyBudget());
        double quality =
                settings.bitRate() == 0 ? settings.quality() : BitRates.typicalQuality(format, settings.bitRate());
        planner = new SectionPlanner(
                setup, quality, capacity, new PacketBatches(settings.workers(), pipeline::reportProgress));
        audio = new SectionAudio(setup);
    }

    /** Takes the next packet as {@link PacketPipeline#start} does, and returns its section if it completes that. */
    List<CodedPacket> add(float[][] samples, int frames, int following) throws IOException {
        audio.add(samples);
        return following == 0 || audio.packets() == sectionLength() ? encodeSection(frames, following) : List.of();
    }

    /** Returns the history for the header, given the first section: what that keeps if no other follows. */
    int historyFor(List<CodedPacket> first) {
        int kept = 0;
        for (CodedPacket packet : first) {
            kept += packet.links().isKept() ? 1 : 0;
        }
        return first.isEmpty() || first.get(first.size() - 1).last() ? kept : capacity;
    }

    private int capacity(long budget) {
        int packets = 0;
        while (packets < History.LONGEST_SECTION && timeline.historyBytes(packets + 1L, setup.channels()) <= budget) {
            packets++;
        }
        return packets;
    }

    /**
     * Not every packet is kept, so a section can be longer than the history. One that would end inside the loop ends
     * before it instead, so that the jump back finds its sources at hand or has none to decode.
     */
    private int sectionLength() {
        int longest = Math.max(1, Math.min(2 * capacity, Math.max(USUAL_LONGEST, capacity)));
        if (loop == null || loop.end() <= timeline.firstFrameTouching(firstPacket + longest)) {
            return longest;
        }
        long beforeLoop = timeline.firstPacketFor(loop.start()) - firstPacket;
        return beforeLoop > 0 && beforeLoop < longest ? (int) beforeLoop : longest;
    }

    private List<CodedPacket> encodeSection(int lastFrames, int lastFollowing) throws IOException {
        SectionPlan plan = planner.plan(audio, lastFollowing == 0);
        if (history == null) {
            int room = lastFollowing == 0 ? plan.keptCount() : capacity;
            history = new History(timeline.packetFrames(), timeline.tailFrames(), setup.channels(), room);
        }
        Section section = new Section(plan, history, lastFrames, lastFollowing);
        long frames = timeline.firstFrame(audio.packets() - 1L) + lastFrames;
        if (rate != null) {
            pipeline.setQuality(rate.fit(frames, quality -> sizeOf(rehearse(section, quality))));
        }
        List<CodedPacket> packets = code(section, pipeline);
        if (rate != null) {
            rate.report(frames, sizeOf(packets));
        }
        firstPacket += audio.packets();
        audio.clear();
        return packets;
    }

    /** Codes the section as a stream of its own, which leaves the real one as it was. */
    private List<CodedPacket> rehearse(Section section, double quality) throws IOException {
        PacketPipeline trial = new PacketPipeline(format, Metadata.EMPTY, trialSettings);
        trial.setQuality(quality);
        try {
            return code(section, trial);
        } finally {
            trial.abandon();
        }
    }

    private List<CodedPacket> code(Section section, PacketPipeline through) throws IOException {
        section.history.clear();
        List<CodedPacket> packets = new ArrayList<>();
        PacketPipeline.Output held = packet -> {
            packets.add(packet);
            return packet.size();
        };
        List<PacketSources> sources = new ArrayList<>();
        for (int packet = 0, last = audio.packets() - 1; packet <= last; packet++) {
            float[][] samples = through.spareSamples();
            audio.restore(packet, samples);
            sources.add(section.plan.sourcesOf(packet, section.history));
            int following = packet == last
                    ? section.lastFollowing
                    : packet + 1 == last ? Math.min(setup.margin(), section.lastFrames) : setup.margin();
            through.start(
                    samples,
                    packet == last ? section.lastFrames : timeline.packetFrames(),
                    following,
                    sources.get(packet),
                    held);
        }
        through.drain(held);
        link(packets, sources);
        return packets;
    }

    private static long sizeOf(List<CodedPacket> packets) {
        long size = 0;
        for (CodedPacket packet : packets) {
            size += packet.size();
        }
        return size;
    }

    /** Links the packets by what was really used. Those before the first source and after the last use need no links. */
    private static void link(List<CodedPacket> packets, List<PacketSources> sources) {
        BitSet kept = new BitSet();
        int first = packets.size();
        int last = -1;
        for (int packet = 0; packet < packets.size(); packet++) {
            if (sources.get(packet).links().isPredicted()) {
                kept.or(sources.get(packet).used());
                first = Math.min(first, packet - 1);
                last = packet;
            }
        }
        first = kept.isEmpty() ? first : Math.min(first, kept.nextSetBit(0));
        for (int packet = first; packet <= last; packet++) {
            BitSet used = sources.get(packet).used();
            int newest = used.isEmpty() ? first : used.length() - 1;
            int gap = sources.get(packet).links().isPredicted() ? packet - newest : 0;
            packets.get(packet).links().set(packet - first, kept.get(packet), gap);
        }
    }
}
