package dev.lapwing.vectors.reference;

import java.util.stream.IntStream;

/** Section 4.2: the bands of one block, and their zones. */
final class Bands {
    /** N. */
    final int size;

    final int top;
    /** B. */
    final int count;

    private final int longest;
    private final int[] edges;
    private final int[] zones;

    Bands(Header header, int size, int bandwidth) {
        this.size = size;
        longest = header.longestBlock();
        edges = edges(size, header.sampleRate());
        zones = edges(longest, header.sampleRate());
        top = 2 * ((size / 2 * bandwidth + 1023) / 1024);
        count = (int) IntStream.of(edges).filter(edge -> edge < top).count();
    }

    static int zoneCount(Header header) {
        return edges(header.longestBlock(), header.sampleRate()).length - 1;
    }

    private static int[] edges(int size, int sampleRate) {
        IntStream.Builder edges = IntStream.builder().add(0);
        int edge = 0;
        while (edge < size) {
            int next = edge + Math.max(4, 2 * ((512 * 43 * size / sampleRate + 48 * edge + 256) >> 9));
            edge = next + 4 > size ? size : next;
            edges.add(edge);
        }
        return edges.build().toArray();
    }

    /** e[b]. */
    int edge(int b) {
        return Math.min(edges[b], top);
    }

    int firstPair(int b) {
        return edge(b) / 2;
    }

    int width(int b) {
        return edge(b + 1) - edge(b);
    }

    int centre(int b) {
        int z = 0;
        while (2 * zones[z + 1] * size <= (edges[b] + edges[b + 1]) * longest) {
            z++;
        }
        return z;
    }

    int first(int b) {
        int z = 0;
        while (z + 1 < zones.length && (zones[z] + zones[z + 1]) * size < 2 * edges[b] * longest) {
            z++;
        }
        return z;
    }
}
