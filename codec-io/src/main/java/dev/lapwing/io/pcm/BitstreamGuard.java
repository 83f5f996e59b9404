package dev.lapwing.io.pcm;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.function.Consumer;

/** Warns of AC-3 or DTS that poses as PCM, as in the rip of a DTS CD. Taken at its word it is noise at full scale. */
public final class BitstreamGuard implements SampleSource {
    /** Some bursts of the longest period. Digital silence before them does not count. */
    private static final int WATCHED_SAMPLES = 1 << 16;

    private static final int IEC_61937 = 0xF8724E1F;
    private static final int DTS_16_BITS = 0x7FFE8001;
    private static final int DTS_14_BITS = 0x1FFFE800;

    private final SampleSource source;
    private final Consumer<String> warnings;
    private int watched;
    private int lastTwoWords;
    private int bursts;

    public BitstreamGuard(SampleSource source, Consumer<String> warnings) {
        this.source = source;
        this.warnings = warnings;
    }

    @Override
    public FloatBuffer next() throws IOException {
        FloatBuffer samples = source.next();
        for (int i = samples.position(); i < samples.limit() && watched < WATCHED_SAMPLES; i++) {
            int word = (int) (samples.get(i) * 0x1p15f) & 0xFFFF;
            inspect(lastTwoWords, word);
            inspect(swapBytes(lastTwoWords), swapBytes(word));
            lastTwoWords = lastTwoWords << 16 | word;
            watched += watched > 0 || word != 0 ? 1 : 0;
        }
        return samples;
    }

    /** One sync word may be chance, once in some ten thousand files. Two are not. */
    private void inspect(int sync, int next) {
        boolean dts = (sync == DTS_14_BITS && (next & 0xFFF0) == 0x07F0)
                || (sync == DTS_16_BITS && (next & 0xFC00) == 0xFC00);
        boolean burst = sync == IEC_61937 && (next & 0x1F) != 0 && (next & 0x1F) != 3; // Neither filler nor a pause.
        if ((dts || burst) && ++bursts == 2) {
            String codec = dts ? "DTS" : nameOfBurst(next & 0x1F);
            warnings.accept("holds " + codec + " that poses as PCM, and is read as loud noise; decode it first");
        }
    }

    private static String nameOfBurst(int type) {
        return switch (type) {
            case 1, 21 -> "AC-3";
            case 4, 5, 6, 8, 9, 10 -> "MPEG audio";
            case 7, 19, 20 -> "AAC";
            case 11, 12, 13, 17 -> "DTS";
            case 22 -> "TrueHD";
            default -> "an S/PDIF bitstream";
        };
    }

    private static int swapBytes(int words) {
        return (words & 0x00FF00FF) << 8 | ((words >>> 8) & 0x00FF00FF);
    }
}
