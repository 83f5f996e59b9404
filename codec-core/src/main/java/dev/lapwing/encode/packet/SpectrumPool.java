package dev.lapwing.encode.packet;

import dev.lapwing.coding.Lengths;
import dev.lapwing.coding.QuantisedSpectrum;
import dev.lapwing.encode.common.Pool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The quantised spectra of one packet after another. */
final class SpectrumPool {
    private final List<Pool<QuantisedSpectrum>> byRung = new ArrayList<>();

    SpectrumPool() {
        for (int rung = 0; rung < Lengths.COUNT; rung++) {
            int size = Lengths.at(rung);
            byRung.add(new Pool<>(() -> new QuantisedSpectrum(size)));
        }
    }

    /** Returns a spectrum that is as good as new. */
    QuantisedSpectrum take(int size) {
        QuantisedSpectrum spectrum = byRung.get(Lengths.rungOf(size)).take();
        spectrum.activeBands = 0;
        Arrays.fill(spectrum.steps, 0);
        Arrays.fill(spectrum.coded, false);
        Arrays.fill(spectrum.sounding, 0);
        Arrays.fill(spectrum.fills, 0);
        Arrays.fill(spectrum.levels, (short) 0);
        return spectrum;
    }

    void reclaim() {
        for (Pool<QuantisedSpectrum> pool : byRung) {
            pool.reclaim();
        }
    }
}
