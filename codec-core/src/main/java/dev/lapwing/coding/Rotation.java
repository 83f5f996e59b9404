package dev.lapwing.coding;

import dev.lapwing.linalg.Reflector;
import dev.lapwing.transform.Phasor;

/**
 * An orthogonal mix of a group's channels, as a product of Householder reflectors. Reflector r acts on the channels
 * from r on; its normal is 1 followed by the tangents of quantised angles. Format, section 4.6.
 */
public final class Rotation {
    public static final int MOST_REFLECTORS = 16;

    /** An angle has 4 bits and up to this many more. */
    public static final int FINEST = 4;

    /** Angles run from minus this to one less than this, which is an eighth of a turn. */
    public static final int EIGHTH_TURN = 8 << FINEST;

    private static final double[] TANGENTS = tangents();

    private final int channels;
    private final byte[] angles;
    private int reflectors;

    /** No mixing, with room for any rotation of up to {@code channels} channels. */
    public Rotation(int channels) {
        this.channels = channels;
        angles = new byte[Math.max(1, angleCount(channels, Math.min(MOST_REFLECTORS, channels - 1)))];
    }

    private static double[] tangents() {
        double[] tangents = new double[2 * EIGHTH_TURN];
        Phasor turn = new Phasor(0, Math.PI / (4 * EIGHTH_TURN));
        for (int angle = 0; angle < EIGHTH_TURN; angle++, turn.advance()) {
            tangents[EIGHTH_TURN - angle] = -turn.sin() / turn.cos();
            tangents[EIGHTH_TURN + angle] = turn.sin() / turn.cos();
        }
        tangents[0] = -1;
        return tangents;
    }

    public static double tangent(int angle) {
        return TANGENTS[angle + EIGHTH_TURN];
    }

    /** The angles in the first {@code reflectors} reflectors of a group. */
    public static int angleCount(int channels, int reflectors) {
        return reflectors * (2 * channels - 1 - reflectors) / 2;
    }

    public int reflectors() {
        return reflectors;
    }

    public void setReflectors(int count) {
        reflectors = count;
    }

    /** An angle; those of all reflectors are numbered through. */
    public int angle(int index) {
        return angles[index];
    }

    public void setAngle(int index, int angle) {
        angles[index] = (byte) angle;
    }

    /** Returns one like this for a group, which later changes leave alone. */
    public Rotation duplicate(int groupSize) {
        Rotation duplicate = new Rotation(groupSize);
        duplicate.copy(this, groupSize);
        return duplicate;
    }

    void copy(Rotation source, int groupSize) {
        reflectors = source.reflectors;
        // A pair has one angle at most, and is far too common to pay for a loop.
        angles[0] = source.angles[0];
        if (groupSize > 2) {
            System.arraycopy(source.angles, 0, angles, 0, angleCount(groupSize, reflectors));
        }
    }

    boolean matches(Rotation other, int groupSize) {
        boolean same = reflectors == other.reflectors && (reflectors == 0 || angles[0] == other.angles[0]);
        for (int i = 1; same && i < angleCount(groupSize, reflectors); i++) {
            same = angles[i] == other.angles[i];
        }
        return same;
    }

    /** Turns the columns {@code from} to {@code to} of the channels' spectra onto the axes. */
    public void toAxes(float[][] rows, int from, int to, Workspace workspace) {
        for (int r = 0; r < reflectors; r++) {
            reflect(r, rows, channels, from, to, workspace);
        }
    }

    /** Turns them back, for a group of the first {@code groupSize} rows. */
    public void toChannels(float[][] rows, int groupSize, int from, int to, Workspace workspace) {
        for (int r = reflectors - 1; r >= 0; r--) {
            reflect(r, rows, groupSize, from, to, workspace);
        }
    }

    private void reflect(int r, float[][] rows, int groupSize, int from, int to, Workspace workspace) {
        int first = angleCount(groupSize, r) - r - 1;
        workspace.normal[r] = 1;
        for (int channel = r + 1; channel < groupSize; channel++) {
            workspace.normal[channel] = tangent(angles[first + channel]);
        }
        Reflector.apply(workspace.normal, r, groupSize, rows, from, to, workspace.projections);
    }

    /** One thread's working memory. */
    public static final class Workspace {
        private final double[] normal;
        private final float[] projections;

        /** Takes an array as long as the widest band, which others may use between calls. */
        public Workspace(int channels, float[] projections) {
            normal = new double[channels];
            this.projections = projections;
        }
    }
}
