package dev.lapwing.sampler;

/** The fading end of a note that another has cut off. */
final class Remnant {
    private float[] samples = new float[0];
    private float[] spare = new float[0];
    private int channels;
    private int position;
    private int frames;

    /** Returns an array for the frames that {@link #take} will take. It is not the one that is being played. */
    float[] room(int size) {
        if (spare.length < size) {
            spare = new float[size];
        }
        return spare;
    }

    /** Takes frames from the room, and fades them by a raised cosine that reaches silence after {@code fadeFrames}. */
    void take(int count, int newChannels, int fadeFrames) {
        float[] taken = spare;
        spare = samples;
        samples = taken;
        channels = newChannels;
        position = 0;
        frames = count;
        for (int frame = 0; frame < count; frame++) {
            float gain = (float) (0.5 + 0.5 * Math.cos(Math.PI * frame / fadeFrames));
            for (int channel = 0; channel < channels; channel++) {
                samples[frame * channels + channel] *= gain;
            }
        }
    }

    int remaining() {
        return frames - position;
    }

    /** Adds its next frames. Missing channels repeat those that there are, and an output with fewer gets their mean. */
    void addTo(float[] out, int offset, int count, int outChannels) {
        for (int frame = 0; frame < count && position < frames; frame++, position++) {
            for (int channel = 0; channel < outChannels; channel++) {
                float sum = 0;
                int sources = 0;
                for (int source = channel % channels; source < channels; source += outChannels) {
                    sum += samples[position * channels + source];
                    sources++;
                }
                out[offset + frame * outChannels + channel] += sum / sources;
            }
        }
    }
}
