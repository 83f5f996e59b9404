package dev.lapwing.vectors.reference;

import static dev.lapwing.vectors.reference.Integers.oneIf;

import dev.lapwing.vectors.reference.Model.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Section 4.6. A rotation is a list of reflectors, and a reflector is a list of angles. */
final class Rotations {
    private static final List<List<Integer>> NONE = List.of();

    private final int channels;
    private final Features features;
    private final List<List<List<Integer>>> zones;

    Rotations(int channels, int zoneCount, Features features) {
        this.channels = channels;
        this.features = features;
        zones = new ArrayList<>(Collections.nCopies(zoneCount, NONE));
    }

    /** The rotation of each band of the next block. */
    List<List<List<Integer>>> read(Symbols in, Bands bands, Modes.Chosen prediction) {
        if (channels == 1) {
            return Collections.nCopies(bands.count, NONE);
        }
        List<List<List<Integer>>> rotations = new ArrayList<>();
        int mode = 4;
        for (int b = 0; b < bands.count; b++) {
            List<List<Integer>> before = zones.get(bands.centre(b));
            List<List<Integer>> below = b == 0 ? NONE : rotations.get(b - 1);
            int context = ((2 * oneIf(before.isEmpty()) + oneIf(bands.size < 1024)) * 5 + mode) * 2
                    + oneIf(b > 0 && below.equals(before));
            mode = prediction.isCopy(b) ? 0 : in.symbol(Table.ROTATION_MODE, context);
            saw(b == 0 ? "first mode" : "mode", mode);
            List<List<Integer>> rotation =
                    switch (mode) {
                        case 0 -> before;
                        case 1 -> below;
                        case 2 -> NONE;
                        default -> readReflectors(in, before);
                    };
            if (mode == 1 || mode == 3) {
                Collections.fill(zones.subList(bands.first(b), bands.first(b + 1)), rotation);
            }
            rotations.add(rotation);
        }
        return rotations;
    }

    private List<List<Integer>> readReflectors(Symbols in, List<List<Integer>> before) {
        int detail = in.symbol(Table.ROTATION_DETAIL, 0);
        int count = channels == 2 ? 1 : in.bits(4) + 1;
        Malformed.when(count >= channels);
        saw("detail", detail);
        saw("reflectors", count);
        List<List<Integer>> reflectors = new ArrayList<>();
        for (int r = 0; r < count; r++) {
            List<Integer> angles = new ArrayList<>();
            for (int i = 0; i < channels - 1 - r; i++) {
                int coarse = channels == 2
                        ? in.symbol(
                                Table.ROTATION_ANGLE,
                                before.isEmpty() ? 16 : (before.get(0).get(0) + 128) >> 4)
                        : in.bits(4);
                angles.add(16 * coarse + (in.bits(detail) << (4 - detail)) - 128);
            }
            reflectors.add(angles);
        }
        return reflectors;
    }

    private void saw(String field, int value) {
        features.saw((channels == 2 ? "pair " : "surround ") + field, value);
    }
}
