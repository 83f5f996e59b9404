package dev.lapwing.io.pcm;

/** One channel's state in IMA ADPCM. */
final class ImaPredictor {
    private static final int[] STEPS = {
        7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
        107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796,
        876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871,
        5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623,
        27086, 29794, 32767
    };

    private int sample;
    private int index;

    void start(int firstSample, int stepIndex) {
        sample = firstSample;
        index = Math.min(stepIndex, STEPS.length - 1);
    }

    /** Starts from a header that keeps only the sample's top nine bits, unless it agrees with the finer state. */
    void resume(int coarseSample, int stepIndex) {
        if (stepIndex != index || Math.abs(coarseSample - sample) > 0x7F) {
            start(coarseSample, stepIndex);
        }
    }

    float current() {
        return sample * 0x1p-15f;
    }

    /** Decodes the low four bits of {@code code}. */
    float next(int code) {
        int step = STEPS[index];
        int change =
                (step >> 3) + ((code >> 2) & 1) * step + ((code >> 1) & 1) * (step >> 1) + (code & 1) * (step >> 2);
        sample += (code & 8) == 0 ? change : -change;
        sample = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, sample));
        index += (code & 4) == 0 ? -1 : 2 * ((code & 3) + 1);
        index = Math.max(0, Math.min(STEPS.length - 1, index));
        return current();
    }
}
