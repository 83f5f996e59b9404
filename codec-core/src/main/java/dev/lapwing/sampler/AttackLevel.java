package dev.lapwing.sampler;

import dev.lapwing.alignment.NoteLayout;

/** A release is recorded from the full tone. This turns it down for a note that has not yet grown that loud. */
final class AttackLevel {
    /** Long enough to even out wind noise, and short enough to follow an attack. */
    private static final double SHORTEST_MEASURE_SECONDS = 0.02;

    /** An attack is over within 0.5 dB of the full power. Any nearer, and a tone that wavers would never have grown. */
    private static final double GROWN_POWER = 0.9;

    private final PackedAudio audio;
    private final int measuredFrames;
    private final double fullPower;
    private final int grownAt;

    AttackLevel(PackedAudio audio, int sampleRate, Shape shape, double period) {
        this.audio = audio;
        // Whole periods, so that the level does not depend on the phase.
        measuredFrames = (int) Math.round(period * Math.ceil(SHORTEST_MEASURE_SECONDS * sampleRate / period));
        fullPower = fullPower(shape.layout());
        int attackEnd = shape.attackEnd();
        int end = 0;
        while (end < attackEnd && power(end - measuredFrames / 2) < GROWN_POWER * fullPower) {
            end += measuredFrames / 2;
        }
        grownAt = Math.min(end, attackEnd);
    }

    /** Returns the gain, at most 1, of a release that takes over at a position. */
    float gain(int position) {
        return position >= grownAt
                ? 1
                : (float) Math.sqrt(Math.min(1, power(position - measuredFrames / 2) / fullPower));
    }

    /** The release's power, unless the held note never has that much, as before the thump of a key. */
    private double fullPower(NoteLayout layout) {
        double release = power(layout.release());
        int heldEnd = layout.hasLoop() ? layout.loopEnd() : layout.release();
        double loudest = 0;
        for (int from = 0; from + measuredFrames <= heldEnd && loudest < release; from += measuredFrames) {
            loudest = Math.max(loudest, power(from));
        }
        return heldEnd < measuredFrames ? release : Math.min(release, loudest);
    }

    private double power(int from) {
        int start = Math.max(0, from);
        int end = Math.min(from + measuredFrames, audio.frames());
        double sum = 0;
        for (int channel = 0; channel < audio.channels(); channel++) {
            for (int i = start; i < end; i++) {
                double sample = audio.at(channel, i);
                sum += sample * sample;
            }
        }
        return sum / (end - start);
    }
}
