package dev.lapwing.alignment;

import dev.lapwing.coding.GolombReader;
import dev.lapwing.coding.GolombWriter;
import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.model.Bytes;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells in constant time, for any playing position, how far into the release the waveform is in the same phase. The
 * recording is cut into equal cells; each holds the phase at its start, from which the phase runs on with one period
 * for all. Immutable. Format, section 6.
 */
public final class ReleaseMap {
    /** Phases and the period count 2^-16 frames. */
    private static final int FRACTION_BITS = 16;

    /** A cell's phase is stored as a correction, in quarters of a frame, to where the cell before it would lead. */
    private static final long CORRECTION_UNIT = 1 << (FRACTION_BITS - 2);

    /** The release, the period and the count of cells are each stored as any int that is not negative. */
    private static final int FIELD_BITS = 31;

    /** A cell's length is stored as a power of two. */
    private static final int SHIFT_BITS = 4;

    private final int release;
    private final int period;
    private final int cellShift;
    private final int[] phases;

    private ReleaseMap(int release, int period, int cellShift, int cells) {
        this.release = release;
        this.period = period;
        this.cellShift = cellShift;
        phases = new int[cells];
    }

    /** Builds a map from a frame for each cell, near it, at which the very start of the release fits. */
    static ReleaseMap of(int release, double periodFrames, int cellFrames, double[] anchors) {
        int cellShift = Integer.numberOfTrailingZeros(cellFrames);
        ReleaseMap map = new ReleaseMap(release, (int) fixed(periodFrames), cellShift, anchors.length);
        for (int cell = 0; cell < anchors.length; cell++) {
            map.correct(cell, map.correction(cell, fixed((double) cell * cellFrames - anchors[cell])));
        }
        return map;
    }

    /** Reads a stored map. There is none if the bytes are malformed or were made for other markers. */
    public static Optional<ReleaseMap> parse(Bytes bytes, NoteLayout layout) {
        GolombReader in = new GolombReader();
        in.open(bytes.toArray(), 0, bytes.size());
        try {
            int release = in.read(FIELD_BITS);
            int period = in.read(FIELD_BITS);
            int cells = in.read(FIELD_BITS);
            int cellShift = in.read(SHIFT_BITS);
            boolean matches = release == layout.release() && cells == ((layout.sustainEnd() - 1) >> cellShift) + 1;
            if (!matches || period < 1 << FRACTION_BITS || cells > (long) Byte.SIZE * bytes.size()) {
                return Optional.empty();
            }
            ReleaseMap map = new ReleaseMap(release, period, cellShift, cells);
            int order = in.read(GolombReader.ORDER_BITS);
            for (int cell = 0; cell < cells; cell++) {
                map.correct(cell, in.readSigned(order));
            }
            return Optional.of(map);
        } catch (MalformedPacketException e) {
            return Optional.empty();
        }
    }

    /** Returns the content of the map's chunk. */
    public Bytes toBytes() {
        int[] corrections = new int[phases.length];
        for (int cell = 0; cell < phases.length; cell++) {
            corrections[cell] = correction(cell, phases[cell]);
        }
        GolombWriter out = new GolombWriter();
        out.write(release, FIELD_BITS);
        out.write(period, FIELD_BITS);
        out.write(phases.length, FIELD_BITS);
        out.write(cellShift, SHIFT_BITS);
        out.writeSeries(corrections);
        return Bytes.of(out.toArray());
    }

    /** Returns the frames to skip at the start of the release when it takes over at a frame of the sustain. */
    public int offset(int position) {
        int cell = position >> cellShift;
        long intoCell = position - ((long) cell << cellShift);
        long phase = (phases[cell] + (intoCell << FRACTION_BITS)) % period;
        return (int) ((phase + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS);
    }

    /** Returns the period in frames. */
    public double period() {
        return (double) period / (1 << FRACTION_BITS);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ReleaseMap map
                && release == map.release
                && period == map.period
                && cellShift == map.cellShift
                && Arrays.equals(phases, map.phases);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(phases);
    }

    private long expectedPhase(int cell) {
        return cell == 0 ? 0 : phases[cell - 1] + (1L << (cellShift + FRACTION_BITS));
    }

    /** The shortest way round the period from the expected phase to the given one. */
    private int correction(int cell, long phase) {
        long difference = Math.floorMod(phase - expectedPhase(cell) + period / 2, (long) period) - period / 2;
        return (int) Math.round((double) difference / CORRECTION_UNIT);
    }

    private void correct(int cell, int correction) {
        phases[cell] = (int) Math.floorMod(expectedPhase(cell) + correction * CORRECTION_UNIT, (long) period);
    }

    private static long fixed(double frames) {
        return Math.round(frames * (1 << FRACTION_BITS));
    }
}
