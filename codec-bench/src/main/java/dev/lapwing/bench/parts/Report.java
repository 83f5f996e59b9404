package dev.lapwing.bench.parts;

import java.util.Locale;

/** Prints one figure to a line. */
final class Report {
    private Report() {}

    static void figure(String name, double value, String unit) {
        print(name, value, unit, "");
    }

    static void atLeast(double target, String name, double value, String unit) {
        print(name, value, unit, verdict(">=", target, value >= target));
    }

    static void atMost(double target, String name, double value, String unit) {
        print(name, value, unit, verdict("<=", target, value <= target));
    }

    private static String verdict(String relation, double target, boolean met) {
        return String.format(Locale.ROOT, "target %s %.2f: %s", relation, target, met ? "met" : "MISSED");
    }

    private static void print(String name, double value, String unit, String verdict) {
        System.out.println(String.format(Locale.ROOT, "%-52s %9.2f %-14s %s", name, value, unit, verdict)
                .stripTrailing());
    }
}
