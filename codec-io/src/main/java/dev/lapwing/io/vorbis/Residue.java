package dev.lapwing.io.vorbis;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fine structure of spectra: vectors that add up over eight passes (8). */
final class Residue {
    private static final int PASSES = 8;
    private static final int STRIDED = 0;
    private static final int INTERLEAVED = 2;

    private final int type;
    private final int begin;
    private final int end;
    private final int partitionSize;
    private final Codebook classBook;
    private final @Nullable Codebook[][] booksByClass;
    private float[] interleaved = new float[0];

    Residue(Bits in, Codebook[] books) throws BadHeaderException {
        type = in.index(16, 3);
        begin = in.read(24);
        end = in.read(24);
        partitionSize = in.read(24) + 1;
        int[] passes = new int[in.read(6) + 1];
        classBook = books[in.index(8, books.length)];
        Arrays.setAll(passes, i -> in.read(3) | (in.flag() ? in.read(5) << 3 : 0));
        booksByClass = new Codebook[passes.length][PASSES];
        for (int i = 0; i < passes.length; i++) {
            for (int pass = 0; pass < PASSES; pass++) {
                if (((passes[i] >> pass) & 1) != 0) {
                    Codebook book = books[in.index(8, books.length)];
                    in.require(book.hasVectors(), "a residue that has no vectors");
                    booksByClass[i][pass] = book;
                }
            }
        }
    }

    /** Adds to the spectra of {@code all} its channels, of which only the {@code coded} ones have sound. */
    void decode(Bits in, List<float[]> all, List<float[]> coded, int size) {
        if (type != INTERLEAVED || coded.isEmpty()) {
            decodeEach(in, coded, size);
            return;
        }
        int channels = all.size();
        if (interleaved.length < size * channels) {
            interleaved = new float[size * channels];
        }
        Arrays.fill(interleaved, 0, size * channels, 0);
        decodeEach(in, List.of(interleaved), size * channels);
        for (int channel = 0; channel < channels; channel++) {
            float[] spectrum = all.get(channel);
            for (int i = 0; i < size; i++) {
                spectrum[i] = interleaved[i * channels + channel];
            }
        }
    }

    private void decodeEach(Bits in, List<float[]> vectors, int size) {
        int partitions = Math.max(0, Math.min(end, size) - begin) / partitionSize;
        int[][] classes = new int[vectors.size()][partitions];
        for (int pass = 0; pass < PASSES; pass++) {
            for (int partition = 0; partition < partitions; partition++) {
                if (pass == 0 && partition % classBook.dimensions == 0 && !readClasses(in, classes, partition)) {
                    return;
                }
                for (int i = 0; i < classes.length; i++) {
                    Codebook book = booksByClass[classes[i][partition]][pass];
                    if (book != null && !addPartition(in, book, vectors.get(i), begin + partition * partitionSize)) {
                        return;
                    }
                }
            }
        }
    }

    /** One entry holds the classes of several partitions as its digits. Returns false at the end of the packet. */
    private boolean readClasses(Bits in, int[][] classes, int first) {
        for (int[] ofVector : classes) {
            int digits = classBook.decode(in);
            if (digits == Codebook.END_OF_PACKET) {
                return false;
            }
            for (int i = first + classBook.dimensions - 1; i >= first; i--, digits /= booksByClass.length) {
                if (i < ofVector.length) {
                    ofVector[i] = digits % booksByClass.length;
                }
            }
        }
        return true;
    }

    private boolean addPartition(Bits in, Codebook book, float[] vector, int start) {
        int count = (partitionSize + book.dimensions - 1) / book.dimensions;
        int stride = type == STRIDED ? count : 1;
        for (int i = 0; i < count; i++) {
            int entry = book.decode(in);
            if (entry == Codebook.END_OF_PACKET) {
                return false;
            }
            int at = type == STRIDED ? i : i * book.dimensions;
            for (int j = 0; j < book.dimensions && at < partitionSize; j++, at += stride) {
                vector[start + at] += book.value(entry, j);
            }
        }
        return true;
    }
}
