package dev.lapwing.encode.packet;

import dev.lapwing.coding.Block;
import dev.lapwing.coding.PacketSyntax;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.entropy.SymbolSink;

/** The order of a group's syntax, which {@code PacketDecoder} reads. Format, section 4.5. */
final class GroupWriter {
    private GroupWriter() {}

    static void write(SymbolSink sink, PacketSyntax syntax, PlannedGroup group, Chooser chooser) {
        syntax.writeGroup(sink, group.channels(), group.header());
        if (group.predictor() != null) {
            syntax.writeLastOverlap(sink, group.lastOverlap());
        }
        for (PlannedBlock planned : group.blocks()) {
            Block block = planned.block();
            syntax.writeBlock(sink, block.size(), planned.shape().left());
            if (group.predictor() != null) {
                syntax.predictions().write(sink, block, planned.prediction().syntax());
            }
            for (int band = 0; band < planned.rotations().length; band++) {
                chooser.chooseRotation(planned, band);
                syntax.rotations().write(sink, block, band, planned.rotations()[band]);
            }
            for (int axis = 0; axis < group.channels(); axis++) {
                QuantisedSpectrum spectrum = planned.spectra().get(axis);
                chooser.chooseSteps(planned, axis);
                syntax.spectra().writeSteps(sink, block, axis, spectrum);
                chooser.chooseLevels(planned, axis);
                syntax.spectra().writeLevelsAndFill(sink, block, axis, spectrum);
            }
        }
    }

    /**
     * Makes a group's choices and writes nothing. It is asked just before each choice is written, because a choice's cost
     * depends on the contexts that those before it leave. What it does not change stays as the plan has it.
     */
    interface Chooser {
        /** For a plan in which everything is chosen. */
        Chooser SETTLED = (block, axis) -> {};

        /** Sets a band's rotation. */
        default void chooseRotation(PlannedBlock block, int band) {}

        /** Sets which of an axis's bands sound, and their steps. */
        default void chooseSteps(PlannedBlock block, int axis) {}

        /** Sets an axis's levels and its noise fill. */
        void chooseLevels(PlannedBlock block, int axis);
    }
}
