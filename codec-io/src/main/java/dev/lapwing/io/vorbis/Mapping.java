package dev.lapwing.io.vorbis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Which floor and residue each channel has, and which channels are coupled (4.2.4, 4.3.2 to 4.3.6). */
final class Mapping {
    private record Pair(int magnitude, int angle) {}

    private record Submap(Floor floor, Residue residue) {}

    private final List<Pair> pairs = new ArrayList<>();
    private final int[] submapOf;
    private final Submap[] submaps;

    Mapping(Bits in, int channels, Floor[] floors, Residue[] residues) throws BadHeaderException {
        in.require(in.read(16) == 0, "an unknown mapping");
        submaps = new Submap[in.flag() ? in.read(4) + 1 : 1];
        int channelBits = Bits.width(channels - 1);
        for (int count = in.flag() ? in.read(8) + 1 : 0; count > 0; count--) {
            pairs.add(new Pair(in.index(channelBits, channels), in.index(channelBits, channels)));
        }
        in.require(in.read(2) == 0, "an unknown mapping");
        submapOf = new int[channels];
        for (int channel = 0; channel < channels && submaps.length > 1; channel++) {
            submapOf[channel] = in.index(4, submaps.length);
        }
        for (int i = 0; i < submaps.length; i++) {
            in.read(8); // Never used.
            submaps[i] = new Submap(floors[in.index(8, floors.length)], residues[in.index(8, residues.length)]);
        }
    }

    /** Decodes the first {@code size} values of each channel's spectrum. */
    void decode(Bits in, float[][] spectra, int size) {
        int[][] heights = new int[spectra.length][];
        boolean[] coded = new boolean[spectra.length];
        for (int channel = 0; channel < spectra.length; channel++) {
            heights[channel] = floorOf(channel).read(in);
            coded[channel] = heights[channel].length > 0;
            Arrays.fill(spectra[channel], 0, size, 0);
        }
        for (Pair pair : pairs) {
            coded[pair.magnitude()] |= coded[pair.angle()];
            coded[pair.angle()] |= coded[pair.magnitude()];
        }
        for (int i = 0; i < submaps.length; i++) {
            decodeResidue(in, i, spectra, coded, size);
        }
        for (int i = pairs.size() - 1; i >= 0; i--) {
            uncouple(spectra[pairs.get(i).magnitude()], spectra[pairs.get(i).angle()], size);
        }
        for (int channel = 0; channel < spectra.length; channel++) {
            floorOf(channel).apply(heights[channel], spectra[channel], size);
        }
    }

    private Floor floorOf(int channel) {
        return submaps[submapOf[channel]].floor();
    }

    private void decodeResidue(Bits in, int submap, float[][] spectra, boolean[] coded, int size) {
        List<float[]> members = new ArrayList<>();
        List<float[]> codedMembers = new ArrayList<>();
        for (int channel = 0; channel < spectra.length; channel++) {
            if (submapOf[channel] == submap) {
                members.add(spectra[channel]);
                if (coded[channel]) {
                    codedMembers.add(spectra[channel]);
                }
            }
        }
        submaps[submap].residue().decode(in, members, codedMembers, size);
    }

    private static void uncouple(float[] magnitudes, float[] angles, int size) {
        for (int i = 0; i < size; i++) {
            float magnitude = magnitudes[i];
            float turn = magnitude > 0 ? angles[i] : -angles[i];
            magnitudes[i] = angles[i] > 0 ? magnitude : magnitude + turn;
            angles[i] = angles[i] > 0 ? magnitude - turn : magnitude;
        }
    }
}
