package dev.lapwing.coding;

/**
 * Predicts each value of a run from those before it. Its order grows by one with each of the first values, so the run
 * needs no history.
 */
final class LinearPredictor {
    static final int MAX_ORDER = 31;
    static final int REFLECTION_BITS = 7;

    /** Keeps the output of any filter finite. */
    private static final double LIMIT = 0x1p64;

    private static final int CODES = 1 << REFLECTION_BITS;

    private final double[] reflections = new double[MAX_ORDER];
    private final double[] weights = new double[MAX_ORDER];

    /** The latest values, the newest first. */
    private final double[] history = new double[MAX_ORDER];

    /** The first values, which are the history of the run read backwards. */
    private final double[] beginning = new double[MAX_ORDER];

    private int fullOrder;
    private int order;

    /** Returns the code of the nearest reflection coefficient. The codes are densest near -1 and 1. */
    static int code(double reflection) {
        double even = Math.copySign(1 - Math.sqrt(1 - Math.min(1, Math.abs(reflection))), reflection);
        return (int) Math.min(CODES - 1, Math.floor((even + 1) * CODES / 2));
    }

    static double reflection(int code) {
        double even = (2.0 * code + 1) / CODES - 1;
        return even * (2 - Math.abs(even));
    }

    /** Starts a new run, with no reflection coefficients yet. */
    void reset() {
        fullOrder = 0;
        order = 0;
    }

    void addReflection(int code) {
        reflections[fullOrder++] = reflection(code);
    }

    double predict() {
        double sum = 0;
        for (int i = 0; i < order; i++) {
            sum += weights[i] * history[i];
        }
        return sum;
    }

    /** Appends and returns the value that lies a residual away from the prediction. */
    double next(double residual) {
        double value = Math.max(-LIMIT, Math.min(LIMIT, predict() + residual));
        System.arraycopy(history, 0, history, 1, Math.min(order, MAX_ORDER - 1));
        history[0] = value;
        if (order < fullOrder) {
            beginning[order] = value;
            raiseOrder();
        }
        return value;
    }

    /** Goes on from the run's first value, backwards in time. The same weights predict in both directions. */
    void turnBack() {
        System.arraycopy(beginning, 0, history, 0, order);
    }

    /** One step of the Levinson recursion. */
    private void raiseOrder() {
        double reflection = reflections[order];
        for (int low = 0, high = order - 1; low <= high; low++, high--) {
            double lowWeight = weights[low];
            double highWeight = weights[high];
            weights[low] = lowWeight - reflection * highWeight;
            weights[high] = highWeight - reflection * lowWeight;
        }
        weights[order++] = reflection;
    }
}
