package dev.lapwing.bench.training;

import dev.lapwing.coding.PacketLayout;
import dev.lapwing.encode.packet.PacketJob;
import dev.lapwing.encode.packet.PacketPlanner;
import dev.lapwing.model.StreamFormat;
import java.util.ArrayList;
import java.util.List;

/** A recording to train on, with its samples by channel. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Clip(StreamFormat format, float[][] samples) {
    List<PacketJob> jobs(int effort) {
        PacketPlanner planner = new PacketPlanner(format, effort, 0);
        int packet = PacketLayout.of(format.sampleRate(), format.channels()).packetFrames();
        int length = samples[0].length;
        int margin = planner.margin();
        List<PacketJob> jobs = new ArrayList<>();
        for (int start = 0; start < length; start += packet) {
            float[][] span = new float[samples.length][packet + 2 * margin];
            int from = Math.max(0, start - margin);
            int count = Math.min(length, start + packet + margin) - from;
            for (int channel = 0; channel < span.length; channel++) {
                System.arraycopy(samples[channel], from, span[channel], from - start + margin, count);
            }
            jobs.add(planner.plan(span, Math.min(packet, length - start), Math.max(0, length - start - packet)));
        }
        return jobs;
    }
}
