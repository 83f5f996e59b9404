package dev.lapwing.entropy;

/** Tuning hook. */
public final class T {
    public static final java.util.Map<String, Double> V = new java.util.concurrent.ConcurrentHashMap<>();

    private T() {}

    public static float f(String name, double fallback) {
        Double v = V.get(name);
        if (v == null) {
            String p = System.getProperty(name);
            v = p == null ? fallback : Double.parseDouble(p);
            V.put(name, v);
        }
        return v.floatValue();
    }

    public static int i(String name, int fallback) {
        return Math.round(f(name, fallback));
    }
}
