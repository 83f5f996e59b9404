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
import dev.lapwing.coding.Trellis;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Writes payloads of version 3 in which levels and block sizes are given: one channel, one step, one overlap.
 *
 * @param stated the trellis that the group's header names; the levels follow that of 8 states in any case
 */
record PlainPayload(int sampleRate, Trellis stated, int step) {
    /** A whole packet of the longest blocks. */
    byte[] of(IntUnaryOperator indexes) {
        int size = PacketLayout.of(sampleRate, 1).longestBlock();
        return of(indexes, size, size, size, size);
    }

    /** Takes the signed index of each coefficient, counted through the packet. A band is coded if it has to be. */
    byte[] of(IntUnaryOperator indexes, int... sizes) {
        PacketSyntax syntax = new PacketSyntax(EntropyModel.of(3), sampleRate, 1);
        PayloadWriter out = new PayloadWriter(EntropyModel.of(3));
        PacketSyntax.writeChannel(out, 0, 0, Lengths.SHORTEST_BLOCK);
        syntax.writeGroup(out, 1, new GroupHeader(stated, Block.FULL_BANDWIDTH, 0));
        int start = 0;
        for (int size : sizes) {
            syntax.writeBlock(out, size, Lengths.SHORTEST_BLOCK);
            Block block = new Block(syntax.bands(size), start, Block.FULL_BANDWIDTH);
            QuantisedSpectrum spectrum = spectrum(block, indexes);
            syntax.spectra().writeSteps(out, block, 0, spectrum);
            syntax.spectra().writeLevelsAndFill(out, block, 0, spectrum);
            start += size;
        }
        return out.finish();
    }

    private QuantisedSpectrum spectrum(Block block, IntUnaryOperator indexes) {
        QuantisedSpectrum spectrum = new QuantisedSpectrum(block.size());
        spectrum.activeBands = block.bandCount();
        Arrays.fill(spectrum.steps, step);
        int[] signed = new int[block.size()];
        Arrays.setAll(signed, k -> indexes.applyAsInt(block.start() + k));
        int[] states = new int[Trellis.LANES];
        for (int band = 0; band < spectrum.activeBands; band++) {
            spectrum.coded[band] = Arrays.stream(signed, block.edge(band), block.edge(band + 1))
                    .anyMatch(index -> index != 0);
            // Any fill will do, as long as it varies.
            spectrum.fills[band] =
                    Math.floorMod(signed[block.edge(band - band % NoiseFill.GROUP)] + 8, NoiseFill.LOUDEST);
            for (int k = block.edge(band); spectrum.coded[band] && k < block.edge(band + 1); k++) {
                int index = Math.abs(signed[k]);
                int state = states[k % Trellis.LANES];
                spectrum.levels[k] = (short) (Integer.signum(signed[k]) * Trellis.level(state, index));
                states[k % Trellis.LANES] = Trellis.STATES_8.next(state, index);
            }
        }
        return spectrum;
    }
}
