package dev.lapwing.vectors.reference;

import java.util.Arrays;
import java.util.Set;

/** Sections 2.5 and 2.6: decodes a whole stream, and salvages it if it is damaged. */
public final class ReferenceDecoder {
    private final Features features = new Features();
    private final Container container;
    private final int packetFrames;
    private final int reach;
    private final int length;
    private final boolean[] whole;
    private final KeptAudio kept;
    private double[][] samples;
    private boolean damaged;

    /**
     * Decodes the stream.
     *
     * @throws RefusedException if nothing of it can be decoded
     */
    public ReferenceDecoder(byte[] stream) {
        container = new Container(stream, features);
        Header header = container.header;
        damaged = container.damaged;
        packetFrames = header.packetFrames();
        reach = header.longestBlock() / 2;
        boolean cutOff = container.length == Header.UNKNOWN;
        long reached = container.packets.stream()
                .mapToLong(packet -> packet.number + 1)
                .max()
                .orElse(0);
        length = Math.toIntExact(cutOff ? reached * packetFrames : container.length);
        whole = new boolean[(int) header.packetsFor(length)];
        samples = new double[header.channels()][whole.length * packetFrames];
        kept = new KeptAudio(header, whole.length * packetFrames, features);
        container.packets.forEach(this::decode);
        for (int k = 0; k < whole.length; k++) {
            fadeBesideLoss(k, cutOff);
        }
        damaged |= kept.metLoss();
        samples = Arrays.stream(samples).map(y -> Arrays.copyOf(y, length)).toArray(double[][]::new);
        features.saw("version", header.version());
        features.saw("rate", header.sampleRate());
        features.saw("channels", header.channels());
        features.saw("source type", header.sourceType());
        features.saw("length", length);
    }

    /** The samples, by channel and then by frame. */
    public double[][] samples() {
        return samples;
    }

    public int sampleRate() {
        return container.header.sampleRate();
    }

    public boolean isDamaged() {
        return damaged;
    }

    /** Names for the parts of the format that the stream uses, such as {@code block 512}. */
    public Set<String> features() {
        return features.all();
    }

    private void decode(Packet packet) {
        int k = (int) packet.number;
        int edge = k * packetFrames;
        int segmentStart = Math.max(0, edge - reach);
        int segmentEnd = packet.last ? length : edge + packetFrames - reach;
        Payload payload;
        double[][] correction;
        try {
            kept.begin(packet);
            payload = new Payload(container.header, packet, kept, features);
            correction = new Patch(packet.patch, features).correction(samples.length, segmentEnd - segmentStart);
        } catch (Malformed e) {
            damaged = true;
            features.saw("malformed packet");
            features.saw(e.fault);
            return;
        }
        whole[k] = true;
        for (int c = 0; c < samples.length; c++) {
            System.arraycopy(payload.samples[c], 0, samples[c], edge, packetFrames);
            if (!isLost(k - 1)) {
                Transform.unfold(samples[c], edge, payload.leftOverlap[c]);
            }
        }
        kept.keep(packet, samples, segmentStart, segmentEnd);
        for (int c = 0; c < samples.length; c++) {
            for (int f = isLost(k - 1) ? edge : segmentStart; f < segmentEnd; f++) {
                samples[c][f] += correction[c][f - segmentStart];
            }
        }
    }

    private boolean isLost(int k) {
        return k >= 0 && k < whole.length && !whole[k];
    }

    /** Rules 4 and 5. */
    private void fadeBesideLoss(int k, boolean cutOff) {
        for (double[] y : samples) {
            for (int i = 0; i < reach; i++) {
                double t = (i + 0.5) / reach;
                double gain = t * t * (3 - 2 * t);
                if (isLost(k - 1)) {
                    y[k * packetFrames + i] *= gain;
                }
                if (isLost(k + 1) || (cutOff && k + 1 == whole.length)) {
                    y[(k + 1) * packetFrames - 1 - i] *= gain;
                }
            }
        }
    }
}
