package dev.lapwing.vectors.quality;

import java.util.ArrayList;
import java.util.List;

/** A range of frequencies in hertz. */
record Band(double low, double high) {
    /** The standard third-octave bands from the one around 25 Hz, the last one cut off at {@code top}. */
    static List<Band> thirdOctaves(double top) {
        return series(3, -16, top);
    }

    /** The standard octave bands from the one around 31.5 Hz to the one around 16 kHz. */
    static List<Band> octaves() {
        return series(1, -5, 22_600);
    }

    private static List<Band> series(int perOctave, int firstFromKilohertz, double top) {
        List<Band> bands = new ArrayList<>();
        double width = Math.pow(2, 1.0 / perOctave);
        for (double low = 1000 * Math.pow(width, firstFromKilohertz - 0.5); low < top; low *= width) {
            bands.add(new Band(low, Math.min(top, low * width)));
        }
        return bands;
    }

    @Override
    public String toString() {
        return Math.round(low) + "-" + Math.round(high) + " Hz";
    }
}
