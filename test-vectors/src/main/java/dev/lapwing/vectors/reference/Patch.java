package dev.lapwing.vectors.reference;

/** Section 5. */
final class Patch {
    private static final double LARGEST = 0x1p64;

    private final byte[] bytes;
    private final Features features;
    private int position;

    Patch(byte[] bytes, Features features) {
        this.bytes = bytes;
        this.features = features;
    }

    /** Section 5.2: what is to be added to each channel of a window. */
    double[][] correction(int channels, int frames) {
        double[][] window = new double[channels][frames];
        if (bytes.length == 0) {
            return window;
        }
        int ramp = 8 << u(3);
        int before = gap();
        int start = before;
        boolean more = true;
        while (more) {
            int length = g(2) + 1;
            more = u(1) == 1;
            int after = more ? gap() : frames - start - length;
            Malformed.when(after < 0 || (long) start + length + after > frames);
            features.saw(more ? "several patches" : "patch");
            for (double[] channel : window) {
                if (u(1) == 1) {
                    correct(channel, start, length, Math.min(ramp, before), Math.min(ramp, after));
                }
            }
            start += length + after;
            before = after;
        }
        return window;
    }

    /** Section 5.3; {@code c[lead + i]} holds the specification's c[i]. */
    private void correct(double[] channel, int start, int length, int lead, int tail) {
        double step = Math.pow(2, u(7) - 64);
        int order = u(5);
        Malformed.when(order > length);
        features.saw(order > 0 && lead > 0 && tail > 0 ? "patch with ramps" : "plain patch");
        double[][] a = predictors(order);
        int k = u(4);
        double[] c = new double[lead + length + tail];
        for (int i = 0; i < length; i++) {
            c[lead + i] = clamp(s(k) * step + predict(a[Math.min(i, order)], c, lead + i, -1));
            channel[start + i] += c[lead + i];
        }
        for (int i = length; i < length + tail; i++) {
            c[lead + i] = clamp(predict(a[order], c, lead + i, -1));
            channel[start + i] += c[lead + i] * fade((length + tail - i) / (tail + 1.0));
        }
        for (int i = -1; i >= -lead; i--) {
            c[lead + i] = clamp(predict(a[order], c, lead + i, 1));
            channel[start + i] += c[lead + i] * fade((lead + 1 + i) / (lead + 1.0));
        }
    }

    private double[][] predictors(int order) {
        double[][] a = new double[order + 1][];
        a[0] = new double[1];
        for (int m = 1; m <= order; m++) {
            double e = (2 * u(7) + 1) / 128.0 - 1;
            a[m] = new double[m + 1];
            a[m][m] = e * (2 - Math.abs(e));
            for (int j = 1; j < m; j++) {
                a[m][j] = a[m - 1][j] - a[m][m] * a[m - 1][m - j];
            }
        }
        return a;
    }

    private static double predict(double[] a, double[] c, int i, int direction) {
        double sum = 0;
        for (int j = 1; j < a.length; j++) {
            sum += a[j] * c[i + direction * j];
        }
        return sum;
    }

    private static double clamp(double value) {
        return Math.min(Math.max(value, -LARGEST), LARGEST);
    }

    private static double fade(double t) {
        return t * t * t * (10 - 15 * t + 6 * t * t);
    }

    private int u(int n) {
        int value = 0;
        for (int i = 0; i < n; i++) {
            Malformed.when(position / 8 >= bytes.length);
            value = 2 * value + ((bytes[position / 8] >> (7 - position % 8)) & 1);
            position++;
        }
        return value;
    }

    private int g(int k) {
        int n = k;
        while (u(1) == 0) {
            n++;
            Malformed.when(n > 30);
        }
        return (1 << n) - (1 << k) + u(n);
    }

    private int s(int k) {
        int v = g(k);
        return v % 2 == 0 ? v / 2 : -(v + 1) / 2;
    }

    private int gap() {
        return u(1) == 1 ? u(16) : 0;
    }
}
