package dev.lapwing.io.vorbis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A spectral envelope of type 1: straight lines in decibels between points (7). */
final class Floor {
    private static final int[] RANGES = {256, 128, 86, 64};
    private static final int[] SILENT = {};
    private static final int UNUSED = -1;
    private static final int MOST_POINTS = 65;

    /** 256 gains that span 140 dB (10.1). */
    private static final float[] GAINS = new float[256];

    static {
        for (int i = 0; i < GAINS.length; i++) {
            GAINS[i] = (float) StrictMath.pow(10, (i - 255) * 7 / 256.0);
        }
    }

    /** How a run of points is coded: {@code master} chooses one of {@code books} for each. */
    private record Run(int points, int choiceBits, @Nullable Codebook master, List<Optional<Codebook>> books) {}

    private final Run[] runs;
    private final int multiplier;
    private final int range;
    private final int[] x;
    private final int[] leftToRight;
    private final int[] below;
    private final int[] above;

    Floor(Bits in, Codebook[] books) throws BadHeaderException {
        int[] classOf = new int[in.read(5)];
        Arrays.setAll(classOf, i -> in.read(4));
        Run[] classes = new Run[Arrays.stream(classOf).max().orElse(-1) + 1];
        for (int i = 0; i < classes.length; i++) {
            classes[i] = readRun(in, books);
        }
        runs = Arrays.stream(classOf).mapToObj(i -> classes[i]).toArray(Run[]::new);
        multiplier = in.read(2) + 1;
        range = RANGES[multiplier - 1];
        int xBits = in.read(4);
        int[] places = new int[2 + Arrays.stream(runs).mapToInt(Run::points).sum()];
        Arrays.setAll(places, i -> i < 2 ? i << xBits : in.read(xBits));
        x = places;
        in.require(x.length <= MOST_POINTS && Arrays.stream(x).distinct().count() == x.length, "a broken floor");
        leftToRight = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> places[i]))
                .mapToInt(i -> i)
                .toArray();
        below = new int[x.length];
        above = new int[x.length];
        findNeighbours();
    }

    /** Reads the heights of the points (7.2.3), of which a silent channel has none. */
    int[] read(Bits in) {
        if (!in.flag()) {
            return SILENT;
        }
        int[] y = new int[x.length];
        y[0] = in.read(Bits.width(range - 1));
        y[1] = in.read(Bits.width(range - 1));
        int at = 2;
        for (Run run : runs) {
            Codebook master = run.master();
            int choices = master == null ? 0 : master.decode(in);
            for (int i = 0; i < run.points(); i++, choices >>= run.choiceBits()) {
                Codebook book =
                        run.books().get(choices & (run.books().size() - 1)).orElse(null);
                y[at] = book == null ? 0 : book.decode(in);
                if (choices == Codebook.END_OF_PACKET || y[at++] == Codebook.END_OF_PACKET) {
                    return SILENT;
                }
            }
        }
        return in.ended() ? SILENT : heights(y);
    }

    /** Multiplies a spectrum by the lines between the points that are in use (7.2.4, step 2). */
    void apply(int[] y, float[] spectrum, int size) {
        if (y.length == 0) {
            Arrays.fill(spectrum, 0, size, 0);
            return;
        }
        int fromX = 0;
        int fromY = level(y[0]);
        for (int point : leftToRight) {
            if (point > 0 && y[point] != UNUSED) {
                applyLine(fromX, fromY, x[point], level(y[point]), spectrum, size);
                fromX = x[point];
                fromY = level(y[point]);
            }
        }
        applyLine(fromX, fromY, size, fromY, spectrum, size);
    }

    private static Run readRun(Bits in, Codebook[] all) throws BadHeaderException {
        int points = in.read(3) + 1;
        int choiceBits = in.read(2);
        Codebook master = choiceBits == 0 ? null : all[in.index(8, all.length)];
        List<Optional<Codebook>> books = new ArrayList<>();
        for (int i = 0; i < 1 << choiceBits; i++) {
            int number = in.index(8, all.length + 1);
            books.add(number == 0 ? Optional.empty() : Optional.of(all[number - 1]));
        }
        return new Run(points, choiceBits, master, books);
    }

    /** Each point is predicted from the nearest of the earlier ones on either side. */
    private void findNeighbours() {
        for (int i = 2; i < x.length; i++) {
            above[i] = 1;
            for (int j = 2; j < i; j++) {
                below[i] = x[j] < x[i] && x[j] > x[below[i]] ? j : below[i];
                above[i] = x[j] > x[i] && x[j] < x[above[i]] ? j : above[i];
            }
        }
    }

    /** Turns errors of prediction into heights, in place (7.2.4, step 1). */
    private int[] heights(int[] y) {
        boolean[] used = new boolean[y.length];
        for (int i = 2; i < y.length; i++) {
            int low = below[i];
            int high = above[i];
            int predicted = y[low] + (y[high] - y[low]) * (x[i] - x[low]) / (x[high] - x[low]);
            int error = y[i];
            if (error != 0) {
                used[i] = true;
                used[low] = true;
                used[high] = true;
            }
            if (error == 0 || error < 2 * Math.min(predicted, range - predicted)) {
                y[i] = predicted + (error % 2 == 0 ? error / 2 : -(error + 1) / 2);
            } else {
                y[i] = range - predicted > predicted ? error : range - 1 - error;
            }
            y[i] &= 0x7FFF; // As libvorbis reads a value out of range.
        }
        for (int i = 2; i < y.length; i++) {
            y[i] = used[i] ? y[i] : UNUSED;
        }
        return y;
    }

    private int level(int height) {
        return Math.min(GAINS.length - 1, height * multiplier);
    }

    private static void applyLine(int x0, int y0, int x1, int y1, float[] spectrum, int size) {
        for (int i = x0; i < Math.min(x1, size); i++) {
            spectrum[i] *= GAINS[y0 + (y1 - y0) * (i - x0) / (x1 - x0)];
        }
    }
}
