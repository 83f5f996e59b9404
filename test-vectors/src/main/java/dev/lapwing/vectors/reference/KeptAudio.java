package dev.lapwing.vectors.reference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Sections 7.2 and 7.5: the audio that packets are predicted from, and what has become of each packet. */
final class KeptAudio {
    private final Header header;
    private final Features features;
    private final double[][] frames;
    private final Map<Long, Packet> seen = new HashMap<>();
    private long section = -1;
    private int keptCount;
    private boolean metLoss;

    KeptAudio(Header header, int length, Features features) {
        this.header = header;
        this.features = features;
        frames = new double[header.channels()][header.history() == 0 ? 0 : length];
    }

    /** Comes before a packet is decoded. */
    void begin(Packet packet) {
        if (packet.section < 0) {
            return;
        }
        if (packet.section != section) {
            features.saw(section < 0 ? "section" : "later section");
            section = packet.section;
            keptCount = 0;
            seen.clear();
        }
        if (!packet.kept) {
            seen.put(packet.number, packet);
        } else if (keptCount == header.history()) {
            throw new Malformed("history understated");
        }
    }

    /** Takes a whole packet's segment, unfolded and not yet patched. */
    void keep(Packet packet, double[][] samples, int from, int to) {
        if (packet.kept) {
            seen.put(packet.number, packet);
            keptCount++;
            for (int c = 0; c < samples.length; c++) {
                for (int run = from; run < to; run += 64) {
                    round(samples[c], frames[c], run);
                }
            }
        }
    }

    /** The frames from a to before b, or zeros if one of them is lost. */
    double[] read(Packet reader, int channel, long a, long b) {
        int reach = header.longestBlock() / 2;
        long first = Math.max(0, a - reach) / header.packetFrames();
        long last = (b - 1 + reach) / header.packetFrames();
        Malformed.when(a < 0 || first < section, "source outside the section");
        Malformed.when(last > reader.number - reader.gap, "source ahead");
        boolean lost = false;
        for (long j = first; j <= last; j++) {
            Packet source = seen.get(j);
            Malformed.when(source != null && !source.kept, "source not kept");
            lost |= source == null;
        }
        metLoss |= lost;
        features.saw(lost ? "source lost" : first < last ? "source across packets" : "source");
        return lost ? new double[(int) (b - a)] : Arrays.copyOfRange(frames[channel], (int) a, (int) b);
    }

    /** Whether any source was lost. */
    boolean metLoss() {
        return metLoss;
    }

    private static void round(double[] y, double[] kept, int from) {
        double peak = Arrays.stream(y, from, from + 64).map(Math::abs).max().orElse(0);
        double unit = Math.pow(2, Integers.clamp(Math.getExponent(peak) - 14, -64, 32));
        for (int f = from; f < from + 64; f++) {
            kept[f] = unit * Math.max(-32_767, Math.min(32_767, Math.rint(y[f] / unit)));
        }
    }
}
