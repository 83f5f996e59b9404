package dev.lapwing.bench.micro;

import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Fft;
import dev.lapwing.transform.Mdct;
import dev.lapwing.vectors.signals.Signals;
import org.jtransforms.fft.FloatFFT_1D;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** One block's transforms. Those that work in place start from a fresh copy, or the values would overflow. */
@State(Scope.Thread)
public class TransformBenchmark {
    /** The block's coefficients; its FFT has half as many complex points. */
    @Param({"128", "256", "512", "1024", "2048", "4096", "8192"})
    public int size;

    private float[] signal;
    private float[] work;
    private float[] coefficients;
    private float[] imaginary;
    private Fft.Scratch scratch;
    private Dct4.Scratch dctScratch;
    private Fft fft;
    private FloatFFT_1D reference;
    private Dct4 dct;

    @Setup
    public void prepare() {
        ConcurrencyUtils.setNumberOfThreads(1);
        signal = new Signals(48_000, 2 * size).whiteNoise(0.1, 1);
        work = new float[2 * size];
        coefficients = new float[size];
        imaginary = new float[size / 2];
        scratch = new Fft.Scratch(size / 2);
        dctScratch = new Dct4.Scratch(size);
        fft = Fft.of(size / 2);
        reference = new FloatFFT_1D(size / 2);
        dct = Dct4.of(size);
    }

    @Benchmark
    public float[] fft() {
        System.arraycopy(signal, 0, work, 0, size / 2);
        System.arraycopy(signal, size / 2, imaginary, 0, size / 2);
        fft.forward(work, imaginary, scratch);
        return work;
    }

    @Benchmark
    public float[] jtransforms() {
        System.arraycopy(signal, 0, work, 0, size);
        reference.complexForward(work);
        return work;
    }

    @Benchmark
    public float[] dct() {
        dct.transform(signal, 0, coefficients, 0, dctScratch);
        return coefficients;
    }

    /** In a stream each edge is folded once for the two blocks that share it, so a block pays for one. */
    @Benchmark
    public float[] mdct() {
        System.arraycopy(signal, 0, work, 0, size);
        Mdct.fold(work, size / 2, size);
        dct.transform(work, size / 2, coefficients, 0, dctScratch);
        return coefficients;
    }
}
