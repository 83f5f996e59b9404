package dev.lapwing.playback;

/** A value that moves in a straight line between two times, and then stays. Times are doubles, as JavaScript has no longs. */
final class Ramp {
    private final float from;
    private final float to;
    private final double start;
    private final double end;
    private final double slope;

    Ramp(float value) {
        this(value, value, 0, 0);
    }

    Ramp(float from, float to, double start, double length) {
        this.from = from;
        this.to = to;
        this.start = start;
        end = start + length;
        slope = length == 0 ? 0 : (to - from) / length;
    }

    /** Returns the ramp that takes over from this one at a time. */
    Ramp towards(float target, double now, double length) {
        return new Ramp(at(now), target, now, length);
    }

    float at(double time) {
        return time >= end ? to : (float) (from + slope * (time - start));
    }

    double end() {
        return end;
    }
}
