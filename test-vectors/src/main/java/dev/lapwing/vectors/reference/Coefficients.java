package dev.lapwing.vectors.reference;

import java.util.List;

/** Section 4.11. */
final class Coefficients {
    private Coefficients() {}

    /** The spectrum of each channel of a group in one block. */
    static double[][] of(List<Axis> axes, List<List<List<Integer>>> rotationOfBand, int seed, int start) {
        double[][] spectra = new double[axes.size()][];
        for (int a = 0; a < axes.size(); a++) {
            spectra[a] = dequantise(axes.get(a), seed * 65536 + start + a);
        }
        Bands bands = axes.get(0).bands;
        for (int b = 0; b < bands.count; b++) {
            List<List<Integer>> reflectors = rotationOfBand.get(b);
            for (int r = reflectors.size() - 1; r >= 0; r--) {
                double[] w = normal(r, reflectors.get(r));
                for (int k = bands.edge(b); k < bands.edge(b + 1); k++) {
                    reflect(spectra, k, w);
                }
            }
        }
        return spectra;
    }

    private static double[] dequantise(Axis axis, int key) {
        double[] spectrum = new double[axis.bands.size];
        int h = key * 0x9E3779B9;
        int noise = (h ^ (h >>> 15)) * 0x85EBCA6B;
        for (int b = 0; b < axis.active; b++) {
            double fill = axis.fill[b] == 0 || axis.prediction.isCopy(b) ? 0 : Math.pow(2, (axis.fill[b] - 11) / 3.0);
            double step = Math.pow(2, (axis.step[b] - 160) / 3.0);
            for (int k = axis.bands.edge(b); k < axis.bands.edge(b + 1); k++) {
                noise = noise * 1664525 + 1013904223;
                int level = axis.level[k];
                double c = level == 0 ? (noise < 0 ? -fill : fill) : Math.abs(level) == 1 ? 1.2 * level : level;
                spectrum[k] = c * step;
            }
        }
        return spectrum;
    }

    private static double[] normal(int r, List<Integer> angles) {
        double[] w = new double[r + 1 + angles.size()];
        w[r] = 1;
        for (int i = 0; i < angles.size(); i++) {
            w[r + 1 + i] = Math.tan(angles.get(i) * Math.PI / 512);
        }
        return w;
    }

    private static void reflect(double[][] spectra, int k, double[] w) {
        double wx = 0;
        double ww = 0;
        for (int i = 0; i < w.length; i++) {
            wx += w[i] * spectra[i][k];
            ww += w[i] * w[i];
        }
        for (int i = 0; i < w.length; i++) {
            spectra[i][k] -= 2 * w[i] * wx / ww;
        }
    }
}
