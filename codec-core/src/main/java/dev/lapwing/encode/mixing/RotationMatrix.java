package dev.lapwing.encode.mixing;

import dev.lapwing.coding.Rotation;

/** A rotation with its matrix, which says where the noise of each axis ends up. */
final class RotationMatrix {
    final Rotation rotation;

    /** By axis and channel. */
    final float[][] rows;

    RotationMatrix(Rotation rotation, int channels) {
        this.rotation = rotation;
        rows = new float[channels][channels];
        for (int i = 0; i < channels; i++) {
            rows[i][i] = 1;
        }
        rotation.toAxes(rows, 0, channels, new Rotation.Workspace(channels, new float[channels]));
    }

    /** What noise on an axis costs, given what it costs in each channel. */
    float weight(int axis, float[] channelWeights) {
        float[] row = rows[axis];
        float sum = 0;
        for (int channel = 0; channel < row.length; channel++) {
            sum += row[channel] * row[channel] * channelWeights[channel];
        }
        return sum;
    }

    /** The noise in a channel, given that on each axis. */
    float noise(int channel, float[] axisNoises) {
        float sum = 0;
        for (int axis = 0; axis < rows.length; axis++) {
            sum += rows[axis][channel] * rows[axis][channel] * axisNoises[axis];
        }
        return sum;
    }
}
