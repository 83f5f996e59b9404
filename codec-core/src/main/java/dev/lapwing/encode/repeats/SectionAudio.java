package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Lag;
import dev.lapwing.encode.common.Setup;
import dev.lapwing.history.PackedSamples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A section's original samples, with a margin on either side. Frames count from its first packet's first. */
public final class SectionAudio {
    private final int channels;
    private final int packetFrames;
    private final int margin;
    private final List<Piece> pieces = new ArrayList<>();
    private int packets;

    /** A margin's length of each channel, and what packing that lost, if anything. 16-bit audio loses nothing. */
    private record Piece(PackedSamples samples, @Nullable PackedSamples remainder) {}

    public SectionAudio(Setup setup) {
        channels = setup.channels();
        packetFrames = setup.packetFrames();
        margin = setup.margin();
    }

    public int packets() {
        return packets;
    }

    /** Lets go of the section, for the next. */
    public void clear() {
        pieces.clear();
        packets = 0;
    }

    /** Takes the next packet's samples with their margins. */
    public void add(float[][] samples) {
        float[] remainder = new float[margin];
        for (int from = packets++ == 0 ? 0 : 2 * margin; from < samples[0].length; from += margin) {
            for (float[] channel : samples) {
                pieces.add(pack(channel, from, remainder));
            }
        }
    }

    /** Writes a packet's samples with their margins. */
    public void restore(int packet, float[][] samples) {
        float[] remainder = new float[margin];
        for (int c = 0; c < channels; c++) {
            for (int at = 0; at < samples[c].length; at += margin) {
                Piece piece = piece(c, packet * packetFrames + at);
                piece.samples.read(0, samples[c], at, margin);
                if (piece.remainder != null) {
                    piece.remainder.read(0, remainder, 0, margin);
                    for (int i = 0; i < margin; i++) {
                        samples[c][at + i] += remainder[i];
                    }
                }
            }
        }
    }

    /** Writes some frames, to 16 bits, to the start of an array. Those beyond the margins are zeros. */
    void read(int channel, int from, int to, float[] out) {
        int first = Math.min(to, Math.max(from, -margin));
        int last = Math.max(first, Math.min(to, packets * packetFrames + margin));
        Arrays.fill(out, 0, first - from, 0);
        Arrays.fill(out, last - from, to - from, 0);
        for (int frame = first; frame < last; ) {
            int within = (frame + margin) % margin;
            int length = Math.min(last - frame, margin - within);
            piece(channel, frame + margin).samples.read(within, out, frame - from, length);
            frame += length;
        }
    }

    /** Writes frames as they are heard after a lag. The array needs room for {@link Lag#TAPS} more. */
    void readDelayed(int channel, int from, int to, int lag, float[] out) {
        read(channel, Lag.first(from, lag), Lag.end(to, lag), out);
        Lag.interpolate(out, to - from, lag);
    }

    /** Writes the sum of the channels, which is what the searches listen to. */
    void readSum(int from, int to, float[] out, float[] scratch) {
        read(0, from, to, out);
        for (int c = 1; c < channels; c++) {
            read(c, from, to, scratch);
            for (int i = 0; i < to - from; i++) {
                out[i] += scratch[i];
            }
        }
    }

    private Piece piece(int channel, int index) {
        return pieces.get(index / margin * channels + channel);
    }

    private Piece pack(float[] channel, int from, float[] remainder) {
        PackedSamples packed = new PackedSamples(margin);
        packed.write(channel, from, 0, margin);
        packed.read(0, remainder, 0, margin);
        boolean exact = true;
        for (int i = 0; i < margin; i++) {
            remainder[i] = channel[from + i] - remainder[i];
            exact &= remainder[i] == 0;
        }
        if (exact) {
            return new Piece(packed, null);
        }
        PackedSamples rest = new PackedSamples(margin);
        rest.write(remainder, 0, 0, margin);
        return new Piece(packed, rest);
    }
}
