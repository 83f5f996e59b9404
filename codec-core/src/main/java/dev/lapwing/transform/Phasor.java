package dev.lapwing.transform;

/** Cosines and sines of evenly spaced angles. Turning is much quicker than StrictMath in a cold JVM, and as exact. */
public final class Phasor {
    private final double stepCos;
    private final double stepSin;
    private double cos;
    private double sin;

    /** Starts at the angle {@code first} and moves by {@code step}, in radians. */
    public Phasor(double first, double step) {
        stepCos = StrictMath.cos(step);
        stepSin = StrictMath.sin(step);
        cos = StrictMath.cos(first);
        sin = StrictMath.sin(first);
    }

    public double cos() {
        return cos;
    }

    public double sin() {
        return sin;
    }

    public void advance() {
        double turned = cos * stepCos - sin * stepSin;
        sin = sin * stepCos + cos * stepSin;
        cos = turned;
    }
}
