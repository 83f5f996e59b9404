package dev.lapwing.font;

import java.util.Arrays;

/** A chunk that holds rows of one size. */
record Table(RiffChunk chunk, int rowBytes) {
    int rows() {
        return chunk.body().length / rowBytes;
    }

    /** Returns the unsigned 16 bits at a place in a row. */
    int word(int row, int place) {
        int at = row * rowBytes + place;
        return (chunk.body()[at] & 0xFF) | (chunk.body()[at + 1] & 0xFF) << Byte.SIZE;
    }

    /** Checks that there is a closing row, and that a column of indices never falls and ends within a limit. */
    void checkIndex(int place, int most) throws MalformedFontException {
        boolean sound = rows() > 0 && word(rows() - 1, place) <= most;
        for (int row = 1; sound && row < rows(); row++) {
            sound = word(row - 1, place) <= word(row, place);
        }
        if (!sound) {
            throw new MalformedFontException("the indices of its " + chunk.id() + " table are out of order or range");
        }
    }

    Builder builder() {
        return new Builder();
    }

    /** Makes a table of some of this one's rows, and one more. */
    final class Builder {
        private final byte[] bytes = new byte[chunk.body().length + rowBytes];
        private int rows;

        int rows() {
            return rows;
        }

        Builder copy(int from, int to) {
            System.arraycopy(chunk.body(), from * rowBytes, bytes, rows * rowBytes, (to - from) * rowBytes);
            rows += to - from;
            return this;
        }

        Builder addEmpty() {
            rows++;
            return this;
        }

        /** Changes the last row. */
        Builder setWord(int place, int value) {
            RiffChunk.fields(bytes).putChar((rows - 1) * rowBytes + place, (char) value);
            return this;
        }

        Table build() {
            return new Table(new RiffChunk(chunk.id(), Arrays.copyOf(bytes, rows * rowBytes)), rowBytes);
        }
    }
}
