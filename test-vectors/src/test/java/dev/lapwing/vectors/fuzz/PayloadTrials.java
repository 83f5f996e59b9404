package dev.lapwing.vectors.fuzz;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.container.CodedPacket;
import dev.lapwing.container.ContainerReader;
import dev.lapwing.container.ContainerWriter;
import dev.lapwing.container.Packet;
import dev.lapwing.container.Sources;
import dev.lapwing.history.Links;
import dev.lapwing.model.Metadata;
import dev.lapwing.vectors.reference.ReferenceDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tries a payload in the place of one that a frozen vector has. An input's first byte picks the place, and the rest
 * is the payload. The library and the reference decoder must agree on whether it is malformed, and on the samples.
 */
final class PayloadTrials {
    static final PayloadTrials VERSION_1 = new PayloadTrials("random-3-channels", "random-pair", "8-bit-source");
    static final PayloadTrials VERSION_2 = new PayloadTrials(
            "repeats-random-mono", "repeats-random-pair", "repeats-random-4-channels", "repeats-with-patches");
    static final PayloadTrials VERSION_3 = new PayloadTrials(
            "pairs-random-repeats", "pairs-repeats", "pairs-random-3-channels", "pairs-music", "pairs-blocks");

    /** The reference decoder is slow. Of streams with n times so many samples, it gets one in n. */
    private static final int SAMPLES_PER_TRIAL = 4096;

    /** Of the peak. It leaves room for two decoders that round the history differently. */
    private static final double TOLERANCE = 1e-3;

    private final List<Place> places = new ArrayList<>();

    /** A packet, and those before it in its section. */
    private record Place(ContainerReader vector, List<CodedPacket> earlier, CodedPacket packet) {
        byte[] streamWith(byte[] payload) throws IOException {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            ContainerWriter writer =
                    new ContainerWriter(out, vector.version(), vector.format(), -1, vector.history(), Metadata.EMPTY);
            for (CodedPacket before : earlier) {
                writer.writePacket(before);
            }
            writer.writePacket(
                    new CodedPacket(packet.frames(), true, copy(packet.links(), false), new byte[0], payload));
            writer.finish(Metadata.EMPTY, 0);
            return out.toByteArray();
        }
    }

    private PayloadTrials(String... vectors) {
        try {
            for (String name : vectors) {
                addPlaces(new ContainerReader(Sources.of(Seeds.frozen(name))));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void addPlaces(ContainerReader vector) throws IOException {
        List<CodedPacket> packets = new ArrayList<>();
        Packet packet = new Packet();
        for (vector.next(packet); packet.state() == Packet.State.PRESENT; vector.next(packet)) {
            Links links = copy(packet.links(), packet.links().isKept());
            int from = packet.payloadOffset();
            byte[] payload = Arrays.copyOfRange(packet.bytes(), from, from + packet.payloadLength());
            CodedPacket coded = new CodedPacket(packet.frames(), packet.isLast(), links, new byte[0], payload);
            int first = packets.size() - (links.isPredicted() ? links.place() : 0);
            places.add(new Place(vector, List.copyOf(packets.subList(first, packets.size())), coded));
            packets.add(coded);
        }
    }

    /** A packet that is neither kept nor predicted needs no links, and can stand alone. */
    private static Links copy(Links links, boolean kept) {
        return kept || links.isPredicted() ? new Links().set(links.place(), kept, links.gap()) : new Links();
    }

    List<byte[]> seeds() {
        return IntStream.range(0, places.size())
                .mapToObj(i ->
                        Seeds.join(new byte[] {(byte) i}, places.get(i).packet().payload()))
                .toList();
    }

    /** Returns whether the payload was accepted. */
    boolean run(byte[] input) throws IOException {
        if (input.length == 0) {
            return false;
        }
        Place place = places.get((input[0] & 0xFF) % places.size());
        byte[] stream = place.streamWith(Arrays.copyOfRange(input, 1, input.length));
        Payloads.decodeAllIn(stream);
        try (LapwingDecoder decoder =
                LapwingDecoder.open(ByteBuffer.wrap(stream), DecoderOptions.DEFAULT.withSalvage(true))) {
            int frames = (int) decoder.info().frames();
            float[] samples = new float[frames * decoder.format().channels()];
            decoder.read(samples, 0, frames);
            boolean accepted = decoder.damage().isEmpty();
            if (Arrays.hashCode(input) % (1 + samples.length / SAMPLES_PER_TRIAL) == 0) {
                compare(accepted, samples, new ReferenceDecoder(stream));
            }
            return accepted;
        }
    }

    private static void compare(boolean accepted, float[] samples, ReferenceDecoder reference) {
        if (accepted == reference.isDamaged()) {
            throw new AssertionError("only the library " + (accepted ? "accepts" : "refuses") + " the payload");
        }
        double[][] expected = reference.samples();
        double peak = 0;
        double error = 0;
        for (int i = 0; i < samples.length; i++) {
            double sample = expected[i % expected.length][i / expected.length];
            peak = Math.max(peak, Math.abs(sample));
            error = Math.max(error, Math.abs(sample - samples[i]));
        }
        if (!(error <= TOLERANCE * peak + Math.ulp(1f))) {
            throw new AssertionError("the decoders differ by " + error + " at a peak of " + peak);
        }
    }
}
