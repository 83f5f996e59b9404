package dev.lapwing.vectors.frozen;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.coding.Lengths;
import dev.lapwing.coding.NoiseFill;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.PayloadWriter;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Rotation;
import dev.lapwing.coding.RotationCoder;
import dev.lapwing.coding.StepCoder;
import dev.lapwing.coding.Trellis;
import dev.lapwing.container.CodedPacket;
import dev.lapwing.container.ContainerWriter;
import dev.lapwing.history.Links;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.reference.ReferenceDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A stream of seeded random choices, which reach the parts of the syntax that the encoder seldom or never picks. */
final class RandomStream {
    /** With small levels this step gives about -25 dBFS: far above the tolerance, and clear of clipping. */
    private static final int USUAL_STEP = 140;

    private static final int MOST_INDEX_BITS = 14;

    private final int version;
    private final StreamFormat format;
    private final PacketLayout layout;
    private final PacketSyntax syntax;
    private final Random random;
    /** Null unless the packet being written is predicted. */
    private @Nullable RandomPredictions predictions;

    RandomStream(int version, StreamFormat format, long seed) {
        this.version = version;
        this.format = format;
        layout = PacketLayout.of(format.sampleRate(), format.channels());
        syntax = new PacketSyntax(EntropyModel.of(version), format.sampleRate(), format.channels());
        random = new Random(seed);
    }

    /** A stream without links. */
    byte[] write(int frames) throws IOException {
        return write(frames, -1, packet -> new Links(), 0);
    }

    /** A stream with the given links, whose lags lead astray by so many frames if that is not 0. */
    byte[] write(int frames, int history, IntFunction<Links> links, int astray) throws IOException {
        List<CodedPacket> packets = new ArrayList<>();
        for (int left = frames; left > 0; left -= layout.packetFrames()) {
            PayloadWriter out = new PayloadWriter(EntropyModel.of(version));
            int number = packets.size();
            int count = Math.min(left, layout.packetFrames());
            predictions = links.apply(number).isPredicted()
                    ? new RandomPredictions(layout, links.apply(number), random, astray)
                    : null;
            writePacket(out, count, number % 2 == 0);
            packets.add(new CodedPacket(count, count == left, links.apply(number), new byte[0], out.finish()));
        }
        return contain(version, format, history, packets);
    }

    /** A whole packet's payload whose only fault is one more bit, which stays behind in a state. */
    byte[] payloadWithASpareBit() {
        PayloadWriter out = new PayloadWriter(EntropyModel.of(version));
        writePacket(out, layout.packetFrames(), true);
        out.bits(0, 1);
        return out.finish();
    }

    /** Puts packets in a stream whose trailer has their true peak. */
    static byte[] contain(int version, StreamFormat format, int history, List<CodedPacket> packets) throws IOException {
        double[][] decoded = new ReferenceDecoder(contain(version, format, history, packets, 0)).samples();
        double peak = Arrays.stream(decoded)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        return contain(version, format, history, packets, (float) peak);
    }

    private static byte[] contain(int version, StreamFormat format, int history, List<CodedPacket> packets, float peak)
            throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ContainerWriter writer = new ContainerWriter(out, version, format, -1, history, Metadata.EMPTY);
        for (CodedPacket packet : packets) {
            writer.writePacket(packet);
        }
        writer.finish(Metadata.EMPTY, peak);
        return out.toByteArray();
    }

    private void writePacket(PayloadWriter out, int frames, boolean oneGroup) {
        int[] groupSizes = new int[format.channels()];
        int groups = 0;
        for (int channel = 0; channel < format.channels(); channel++) {
            int group = oneGroup ? 0 : random.nextInt(groups + 1);
            PacketSyntax.writeChannel(out, groups, group, overlap(layout.longestBlock()));
            groupSizes[group]++;
            groups = Math.max(groups, group + 1);
        }
        for (int group = 0; group < groups; group++) {
            writeGroup(out, groupSizes[group], frames);
        }
    }

    private void writeGroup(PayloadWriter out, int channels, int frames) {
        Trellis trellis = version == 3 || random.nextBoolean() ? Trellis.STATES_8 : Trellis.STATES_64;
        int bandwidth = random.nextBoolean() ? Block.FULL_BANDWIDTH : 1 + random.nextInt(Block.FULL_BANDWIDTH);
        syntax.writeGroup(out, channels, new GroupHeader(trellis, bandwidth, random.nextInt()));
        if (predictions != null) {
            syntax.writeLastOverlap(out, overlap(Lengths.SHORTEST_BLOCK));
        }
        int start = 0;
        int room = 0;
        while (start < frames) {
            int size = size(layout.packetFrames() - start);
            int overlap = overlap(Math.min(layout.longestBlock(), Math.min(room, 2 * size)));
            syntax.writeBlock(out, size, overlap);
            Block block = new Block(syntax.bands(size), start, bandwidth);
            if (predictions != null) {
                syntax.predictions().write(out, block, predictions.next(block));
            }
            writeBlock(out, block, channels, trellis);
            start += size;
            room = 2 * size - overlap;
        }
    }

    private void writeBlock(PayloadWriter out, Block block, int channels, Trellis trellis) {
        RotationCoder rotations = syntax.rotations();
        for (int band = 0; channels > 1 && band < block.bandCount(); band++) {
            switch (block.isCopy(band) ? 0 : random.nextInt(4)) {
                case 0 -> rotations.write(out, block, band, rotations.before(block, band));
                case 1 -> rotations.writeAsBelow(out, block, band);
                case 2 -> rotations.write(out, block, band, new Rotation(channels));
                default -> rotations.write(out, block, band, rotation(channels));
            }
        }
        for (int channel = 0; channel < channels; channel++) {
            QuantisedSpectrum spectrum = spectrum(block, trellis);
            settleCopies(block, channel, spectrum);
            syntax.spectra().writeSteps(out, block, channel, spectrum);
            syntax.spectra().writeLevelsAndFill(out, block, channel, spectrum);
        }
    }

    /** Gives copied bands the steps and fills that the format does. */
    private void settleCopies(Block block, int channel, QuantisedSpectrum spectrum) {
        StepCoder steps = syntax.spectra().stepPredictions(block, channel, spectrum.steps[0]);
        int trend = 0;
        for (int band = syntax.spectra().hasSounded(channel) ? 0 : 1; band < spectrum.activeBands; band++) {
            if (block.isCopy(band)) {
                spectrum.steps[band] =
                        StepCoder.rounded(steps.predict(band, spectrum.steps[Math.max(0, band - 1)], trend));
            }
            trend = steps.nextTrend(trend, band, spectrum.steps[band]);
        }
        for (int band = 0; band < spectrum.activeBands; band++) {
            spectrum.fills[band] =
                    NoiseFill.isSent(block, band - band % NoiseFill.GROUP, spectrum) ? spectrum.fills[band] : 0;
        }
    }

    /** A block size after which the rest of the packet can still be filled. */
    private int size(int space) {
        int highest = Lengths.rungOf(Math.min(space, layout.longestBlock()));
        int size = Lengths.at(random.nextInt(Lengths.rungOf(Lengths.SHORTEST_BLOCK), highest + 1));
        return size == space || space - size >= Lengths.SHORTEST_BLOCK ? size : size(space);
    }

    private int overlap(int most) {
        // Then no block's overlaps meet, as a predicted one's must not.
        int limit = predictions == null ? most : Math.min(most, Lengths.SHORTEST_BLOCK);
        return Lengths.at(oftenHighest(0, Lengths.rungOf(limit)));
    }

    /** Limits are where decoders go wrong. */
    private int oftenHighest(int lowest, int highest) {
        return random.nextBoolean() ? highest : random.nextInt(lowest, highest + 1);
    }

    private Rotation rotation(int channels) {
        Rotation rotation = new Rotation(channels);
        rotation.setReflectors(oftenHighest(1, Math.min(Rotation.MOST_REFLECTORS, channels - 1)));
        int unusedBits = random.nextInt(Rotation.FINEST + 1);
        for (int i = 0; i < Rotation.angleCount(channels, rotation.reflectors()); i++) {
            int angle = random.nextInt(-Rotation.EIGHTH_TURN, Rotation.EIGHTH_TURN);
            rotation.setAngle(i, angle >> unusedBits << unusedBits);
        }
        return rotation;
    }

    private QuantisedSpectrum spectrum(Block block, Trellis trellis) {
        QuantisedSpectrum spectrum = new QuantisedSpectrum(block.size());
        spectrum.activeBands = random.nextBoolean() ? block.bandCount() : random.nextInt(block.bandCount() + 1);
        int[] states = new int[Trellis.LANES];
        for (int band = 0; band < spectrum.activeBands; band++) {
            int bits = 1 + random.nextInt(random.nextInt(8) == 0 ? MOST_INDEX_BITS : 2);
            int oneIn = 1 << random.nextInt(4);
            spectrum.steps[band] = USUAL_STEP - 3 * (bits - 1) + random.nextInt(4);
            spectrum.coded[band] = random.nextInt(5) > 0 && !block.isCopy(band);
            spectrum.fills[band] =
                    band % NoiseFill.GROUP == 0 ? random.nextInt(NoiseFill.LOUDEST + 1) : spectrum.fills[band - 1];
            for (int k = block.edge(band); spectrum.coded[band] && k < block.edge(band + 1); k++) {
                int index = random.nextInt(oneIn) == 0 ? random.nextInt(1 << bits) : 0;
                int level = Trellis.level(states[k % Trellis.LANES], index);
                spectrum.levels[k] = (short) (random.nextBoolean() ? level : -level);
                states[k % Trellis.LANES] = trellis.next(states[k % Trellis.LANES], index);
            }
        }
        spectrum.countSounding(block);
        return spectrum;
    }
}
