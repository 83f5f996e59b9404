package dev.lapwing.coding;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How the coefficients of one block size fall into bands, each with a step and a rotation of its own. Format, section
 * 4.2.
 *
 * <p>The bands of the longest block are the <i>zones</i>. What one block leaves for the next is kept by zone, so it
 * carries over a change of size.
 */
public final class Bands {
    /** No sample rate gives more bands. */
    public static final int MOST = 64;

    /** With the growth, this makes a band about 1.6 of the ear's equivalent rectangular bandwidths wide. */
    private static final int BASE_HERTZ = 43;

    private static final int GROWTH_PER_256 = 48;
    private static final int NARROWEST = 4;

    /** A program's streams mostly have one rate. Needs no lock: the fields are final, so at worst two threads build the same. */
    private static @Nullable Ladder latest;

    private final int size;
    private final int[] edges;
    private final int[] centreZones;

    /** Band b stands for the zones from {@code firstZones[b]} to before {@code firstZones[b + 1]}. */
    private final int[] firstZones;

    /** By zone: the band that stands for it. */
    private final byte[] owners = new byte[MOST];

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Ladder(int sampleRate, int longest, Bands[] byRung) {}

    private Bands(int sampleRate, int size, int longest) {
        this.size = size;
        edges = edges(sampleRate, size);
        int[] zones = edges(sampleRate, longest);
        centreZones = new int[count()];
        firstZones = new int[count() + 1];
        int centre = 0;
        int first = 0;
        for (int band = 0; band < count(); band++) {
            while (2 * zones[centre + 1] * size <= (edges[band] + edges[band + 1]) * longest) {
                centre++;
            }
            centreZones[band] = centre;
            while (first + 1 < zones.length
                    && (zones[first] + zones[first + 1]) * size < 2 * edges[band + 1] * longest) {
                owners[first++] = (byte) band;
            }
            firstZones[band + 1] = first;
        }
    }

    /** The bands of every block size up to {@code longest}, by rung; rungs below the shortest block repeat its. */
    public static Bands[] byRung(int sampleRate, int longest) {
        Ladder ladder = latest;
        if (ladder == null || ladder.sampleRate != sampleRate || ladder.longest != longest) {
            ladder = new Ladder(sampleRate, longest, build(sampleRate, longest));
            latest = ladder;
        }
        return ladder.byRung.clone();
    }

    private static Bands[] build(int sampleRate, int longest) {
        Bands[] all = new Bands[Lengths.rungOf(longest) + 1];
        for (int rung = 0; rung < all.length; rung++) {
            int size = Math.max(Lengths.SHORTEST_BLOCK, Lengths.at(rung));
            all[rung] = rung > 0 && all[rung - 1].size == size ? all[rung - 1] : new Bands(sampleRate, size, longest);
        }
        return all;
    }

    private static int[] edges(int sampleRate, int size) {
        int[] edges = new int[MOST + 1];
        int count = 0;
        int base = 512 * BASE_HERTZ * size / sampleRate;
        while (edges[count] < size) {
            int width = Math.max(NARROWEST, 2 * ((base + GROWTH_PER_256 * edges[count] + 256) >> 9));
            int next = edges[count] + width;
            edges[++count] = next + NARROWEST > size ? size : next;
        }
        return Arrays.copyOf(edges, count + 1);
    }

    public int size() {
        return size;
    }

    public int count() {
        return edges.length - 1;
    }

    /** The first coefficient of a band, which is even; for {@code count()}, the block's size. */
    public int edge(int band) {
        return edges[band];
    }

    /** The zone that a band takes its predictions from. */
    int centreZone(int band) {
        return centreZones[band];
    }

    /** The first of the zones that a band passes its values on to. */
    int firstZone(int band) {
        return firstZones[band];
    }

    /** Passes the values of the first {@code count} bands on to their zones. */
    void store(int[] byBand, int count, int[] byZone) {
        for (int zone = 0, end = firstZones[count]; zone < end; zone++) {
            byZone[zone] = byBand[owners[zone]];
        }
    }
}
