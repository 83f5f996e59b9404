package dev.lapwing.io.font;

import dev.lapwing.font.SampleHeader;
import dev.lapwing.font.Zones;
import dev.lapwing.model.Loop;
import java.util.Map;
import java.util.Optional;

/** Finds where the zones of a font's instruments loop, which need not be where their samples say. */
public final class PlayedLoops {
    /** Hears of a looping zone's sample, and by how many frames the zone moves each end of its loop. */
    public interface Listener {
        void loops(int sample, long startShift, long endShift);
    }

    private static final int START_SHIFT = 2;
    private static final int END_SHIFT = 3;
    private static final int COARSE_START_SHIFT = 45;
    private static final int COARSE_END_SHIFT = 50;
    private static final int SAMPLE_MODES = 54;
    private static final long COARSE_FRAMES = 32_768;
    private static final short NONE = 0;

    private PlayedLoops() {}

    public static void find(Zones instruments, Listener listener) {
        for (int instrument = 0; instrument < instruments.count(); instrument++) {
            Map<Integer, Short> global = Map.of();
            for (int zone = instruments.firstZone(instrument); zone < instruments.firstZone(instrument + 1); zone++) {
                Map<Integer, Short> own = instruments.generators(zone);
                Short sample = own.get(Zones.SAMPLE);
                if (sample == null) {
                    global = zone == instruments.firstZone(instrument) ? own : global;
                } else if ((amount(SAMPLE_MODES, own, global) & 1) != 0) {
                    report(sample & 0xFFFF, own, global, listener);
                    // The JDK's synthesizer overlooks the shifts of a global zone.
                    report(sample & 0xFFFF, own, Map.of(), listener);
                }
            }
        }
    }

    /** Returns a sample's loop with its ends moved, and kept within the sample as synthesizers keep them. */
    public static Optional<Loop> clip(SampleHeader sample, long startShift, long endShift) {
        long start = Math.max(sample.start(), sample.loopStart() + startShift);
        long end = Math.min(sample.end(), sample.loopEnd() + endShift);
        return start < end ? Optional.of(Loop.of(start, end)) : Optional.empty();
    }

    private static void report(int sample, Map<Integer, Short> own, Map<Integer, Short> global, Listener listener) {
        listener.loops(
                sample,
                amount(START_SHIFT, own, global) + COARSE_FRAMES * amount(COARSE_START_SHIFT, own, global),
                amount(END_SHIFT, own, global) + COARSE_FRAMES * amount(COARSE_END_SHIFT, own, global));
    }

    private static int amount(int generator, Map<Integer, Short> own, Map<Integer, Short> global) {
        return own.getOrDefault(generator, global.getOrDefault(generator, NONE));
    }
}
