package dev.lapwing.encode.levels;

import dev.lapwing.transform.Phasor;
import java.util.Arrays;

/**
 * The short-time Fourier transform under a Hann window, and its transpose. All frames go through each operation
 * together, as one row, because the JIT vectorises only loops whose arrays share one index. Bin b lies at b + 1/2,
 * which lets a real frame fill an FFT of half its size. Not safe for several threads.
 */
final class Spectrogram {
    /** Frames overlap so much that it does not matter where they fall. */
    static final int OVERLAP = 4;

    /** The mean square of a Hann window. */
    private static final double HANN_POWER = 0.375;

    private final int hop;
    private final int bins;

    /** By sample of a frame's first half: the matrix that windows and turns it and its partner in the second half. */
    private final float[][] turns;

    /** By group of butterflies; round r has the groups from 2^r to before 2^(r+1). */
    private final float[] cosines;

    private final float[] sines;

    /** The samples, by position within a hop and by hop. */
    private final float[][] phases;

    private final float[] shifted;

    /** The same rows twice: in the order of the FFT's input, and of its output. */
    private final Rows input;

    private final Rows output;
    private int frames;

    @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
    private record Rows(float[][] re, float[][] im) {}

    /** Takes a frame's size, a power of 2. The powers of all bins of all frames add up to the signal's energy. */
    Spectrogram(int size, int mostFrames) {
        hop = size / OVERLAP;
        bins = size / 2;
        phases = new float[hop][mostFrames + OVERLAP];
        shifted = new float[mostFrames + OVERLAP];
        input = new Rows(new float[bins][mostFrames], new float[bins][mostFrames]);
        output = new Rows(new float[bins][], new float[bins][]);
        turns = new float[bins][];
        double scale = Math.sqrt(2 / (HANN_POWER * OVERLAP * size));
        Phasor window = new Phasor(Math.PI / (2 * size), Math.PI / size);
        Phasor turn = new Phasor(0, Math.PI / size);
        for (int i = 0; i < bins; i++, window.advance(), turn.advance()) {
            double early = scale * window.sin() * window.sin();
            double late = scale - early;
            turns[i] = new float[] {
                (float) (early * turn.cos()), (float) (-late * turn.sin()),
                (float) (-early * turn.sin()), (float) (-late * turn.cos())
            };
            output.re[i] = input.re[reversed(i, bins)];
            output.im[i] = input.im[reversed(i, bins)];
        }
        cosines = new float[bins];
        sines = new float[bins];
        for (int groups = 1; groups < bins; groups *= 2) {
            Phasor twiddle = new Phasor(0, -Math.PI / groups);
            for (int i = 0; i < groups; i++, twiddle.advance()) {
                cosines[groups + reversed(i, groups)] = (float) twiddle.cos();
                sines[groups + reversed(i, groups)] = (float) twiddle.sin();
            }
        }
    }

    /** A number below {@code count}, a power of 2, with its bits in reverse order. */
    private static int reversed(int number, int count) {
        return Integer.reverse(number) >>> 1 >>> Integer.numberOfLeadingZeros(count);
    }

    int bins() {
        return bins;
    }

    /** A bin's real parts, by frame. Odd bins are conjugated, which changes neither powers nor real gains. */
    float[] re(int bin) {
        return output.re[row(bin)];
    }

    float[] im(int bin) {
        return output.im[row(bin)];
    }

    private int row(int bin) {
        return bin % 2 == 0 ? bin / 2 : bins - 1 - bin / 2;
    }

    /** Transforms so many frames of the samples, the first from {@code start} on. */
    void forward(float[] samples, int start, int frameCount) {
        frames = frameCount;
        for (int time = 0; time < frames + OVERLAP - 1; time++) {
            scatter(samples, start + time * hop, time);
        }
        for (int i = 0; i < bins; i++) {
            System.arraycopy(phases[i % hop], i / hop, input.re[i], 0, frames);
            System.arraycopy(phases[i % hop], i / hop + OVERLAP / 2, input.im[i], 0, frames);
            multiply(input.re[i], input.im[i], turns[i], false, frames);
        }
        transform(input.re, input.im);
    }

    /** Takes the bins back to the samples that the frames cover, which it overwrites. */
    void transpose(float[] samples, int start) {
        // With the parts swapped, a forward FFT goes backwards.
        transform(output.im, output.re);
        for (float[] phase : phases) {
            Arrays.fill(phase, 0);
        }
        for (int i = 0; i < bins; i++) {
            multiply(input.re[i], input.im[i], turns[i], true, frames);
            add(input.re[i], phases[i % hop], i / hop);
            add(input.im[i], phases[i % hop], i / hop + OVERLAP / 2);
        }
        for (int time = 0; time < frames + OVERLAP - 1; time++) {
            gather(samples, start + time * hop, time);
        }
    }

    private void scatter(float[] samples, int start, int time) {
        for (int i = 0; i < phases.length; i++) {
            phases[i][time] = samples[start + i];
        }
    }

    private void gather(float[] samples, int start, int time) {
        for (int i = 0; i < phases.length; i++) {
            samples[start + i] = phases[i][time];
        }
    }

    private void add(float[] row, float[] phase, int delay) {
        System.arraycopy(row, 0, shifted, delay, frames);
        for (int i = delay; i < delay + frames; i++) {
            phase[i] += shifted[i];
        }
    }

    private static void multiply(float[] x, float[] y, float[] matrix, boolean transposed, int count) {
        float xx = matrix[0];
        float xy = matrix[transposed ? 2 : 1];
        float yx = matrix[transposed ? 1 : 2];
        float yy = matrix[3];
        for (int i = 0; i < count; i++) {
            float first = x[i];
            float second = y[i];
            x[i] = xx * first + xy * second;
            y[i] = yx * first + yy * second;
        }
    }

    /** Leaves the rows in bit-reversed order. Each group's followers come before its neighbour, for the cache. */
    private void transform(float[][] re, float[][] im) {
        for (int first = 0; first < bins; first += 2) {
            for (int length = Integer.lowestOneBit(bins + first); length > 1; length /= 2) {
                int group = (bins + first) / length;
                for (int row = first, other = first + length / 2; row < first + length / 2; row++, other++) {
                    butterflies(re[row], im[row], re[other], im[other], cosines[group], sines[group], frames);
                }
            }
        }
    }

    private static void butterflies(float[] ar, float[] ai, float[] br, float[] bi, float cos, float sin, int count) {
        for (int i = 0; i < count; i++) {
            float re = ar[i];
            float im = ai[i];
            float x = br[i];
            float y = bi[i];
            // As two sums. With a sum and a difference, JDK 17 often fails to vectorise the loop.
            float turnedRe = x * cos + y * -sin;
            float turnedIm = x * sin + y * cos;
            ar[i] = re + turnedRe;
            ai[i] = im + turnedIm;
            br[i] = re - turnedRe;
            bi[i] = im - turnedIm;
        }
    }
}
