package dev.lapwing.encode.packet;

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
