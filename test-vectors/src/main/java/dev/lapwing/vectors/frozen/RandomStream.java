package dev.lapwing.vectors.frozen;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.coding.GroupHeader;
import dev.lapwing.coding.Lengths;
import dev.lapwing.coding.NoiseFill;
import dev.lapwing.coding.PacketLayout;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.coding.Rotation;
import dev.lapwing.coding.RotationCoder;
import dev.lapwing.coding.Trellis;
import dev.lapwing.container.ContainerWriter;
import dev.lapwing.entropy.RansEncoder;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.vectors.reference.ReferenceDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A stream of seeded random choices, which reach the parts of the syntax that the encoder seldom or never picks. */
final class RandomStream {
    /** With small levels this step gives about -25 dBFS: far above the tolerance, and clear of clipping. */
    private static final int USUAL_STEP = 140;

    private static final int MOST_INDEX_BITS = 14;

    private final StreamFormat format;
    private final PacketLayout layout;
    private final PacketSyntax syntax;
    private final Random random;

    RandomStream(StreamFormat format, long seed) {
        this.format = format;
        layout = PacketLayout.of(format.sampleRate(), format.channels());
        syntax = new PacketSyntax(EntropyModel.builtIn(), format.sampleRate(), format.channels());
        random = new Random(seed);
    }

    byte[] write(int frames) throws IOException {
        List<byte[]> payloads = new ArrayList<>();
        for (int left = frames; left > 0; left -= layout.packetFrames()) {
            RansEncoder out = new RansEncoder();
            writePacket(out, Math.min(left, layout.packetFrames()), payloads.size() % 2 == 0);
            payloads.add(out.finish());
        }
        double[][] decoded = new ReferenceDecoder(contain(payloads, frames, 0)).samples();
        double peak = Arrays.stream(decoded)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
        return contain(payloads, frames, (float) peak);
    }

    /** A whole packet's payload whose only fault is one more bit, which stays behind in a state. */
    byte[] payloadWithASpareBit() {
        RansEncoder out = new RansEncoder();
        writePacket(out, layout.packetFrames(), true);
        out.bits(0, 1);
        return out.finish();
    }

    private byte[] contain(List<byte[]> payloads, int frames, float peak) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ContainerWriter writer = new ContainerWriter(out, format, -1, Metadata.EMPTY);
        int left = frames;
        for (byte[] payload : payloads) {
            int count = Math.min(left, layout.packetFrames());
            left -= count;
            writer.writePacket(count, left == 0, new byte[0], payload);
        }
        writer.finish(Metadata.EMPTY, peak);
        return out.toByteArray();
    }

    private void writePacket(RansEncoder out, int frames, boolean oneGroup) {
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

    private void writeGroup(RansEncoder out, int channels, int frames) {
        Trellis trellis = random.nextBoolean() ? Trellis.STATES_8 : Trellis.STATES_64;
        int bandwidth = random.nextBoolean() ? Block.FULL_BANDWIDTH : 1 + random.nextInt(Block.FULL_BANDWIDTH);
        syntax.writeGroup(out, channels, new GroupHeader(trellis, bandwidth, random.nextInt()));
        int start = 0;
        int room = 0;
        while (start < frames) {
            int size = size(layout.packetFrames() - start);
            int overlap = overlap(Math.min(layout.longestBlock(), Math.min(room, 2 * size)));
            syntax.writeBlock(out, size, overlap);
            writeBlock(out, new Block(syntax.bands(size), start, bandwidth), channels, trellis);
            start += size;
            room = 2 * size - overlap;
        }
    }

    private void writeBlock(RansEncoder out, Block block, int channels, Trellis trellis) {
        RotationCoder rotations = syntax.rotations();
        for (int band = 0; channels > 1 && band < block.bandCount(); band++) {
            switch (random.nextInt(4)) {
                case 0 -> rotations.write(out, block, band, rotations.before(block, band));
                case 1 -> rotations.writeAsBelow(out, block, band);
                case 2 -> rotations.write(out, block, band, new Rotation(channels));
                default -> rotations.write(out, block, band, rotation(channels));
            }
        }
        for (int channel = 0; channel < channels; channel++) {
            QuantisedSpectrum spectrum = spectrum(block, trellis);
            syntax.spectra().writeSteps(out, block, channel, spectrum);
            syntax.spectra().writeLevelsAndFill(out, block, channel, spectrum);
        }
    }

    /** A block size after which the rest of the packet can still be filled. */
    private int size(int space) {
        int highest = Lengths.rungOf(Math.min(space, layout.longestBlock()));
        int size = Lengths.at(random.nextInt(Lengths.rungOf(Lengths.SHORTEST_BLOCK), highest + 1));
        return size == space || space - size >= Lengths.SHORTEST_BLOCK ? size : size(space);
    }

    private int overlap(int most) {
        return Lengths.at(oftenHighest(0, Lengths.rungOf(most)));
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
            spectrum.coded[band] = random.nextInt(5) > 0;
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
