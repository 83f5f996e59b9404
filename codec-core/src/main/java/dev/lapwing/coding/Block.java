package dev.lapwing.coding;

import org.jspecify.annotations.Nullable;

/** Where one block of a channel group stands in its packet, and how its spectrum is divided. */
public final class Block {
    /** A bandwidth counts in this many parts of half the sample rate. */
    public static final int FULL_BANDWIDTH = 1024;

    private Bands bands;
    private int start;
    private int top;
    private int bandCount;
    private @Nullable Prediction prediction;

    public Block(Bands bands, int start, int bandwidth) {
        this.bands = bands;
        set(bands, start, bandwidth);
    }

    /** Makes this another block, so that a decoder needs only one. */
    void set(Bands newBands, int newStart, int bandwidth) {
        bands = newBands;
        start = newStart;
        prediction = null;
        top = 2 * ((bands.size() / 2 * bandwidth + FULL_BANDWIDTH - 1) / FULL_BANDWIDTH);
        bandCount = bands.count();
        while (bands.edge(bandCount - 1) >= top) {
            bandCount--;
        }
    }

    public Bands bands() {
        return bands;
    }

    /** The first frame, counted from the packet's. */
    public int start() {
        return start;
    }

    public int size() {
        return bands.size();
    }

    /** The bands that begin below the bandwidth. */
    public int bandCount() {
        return bandCount;
    }

    /** The first coefficient of a band, with the last band cut at the bandwidth. */
    public int edge(int band) {
        return Math.min(top, bands.edge(band));
    }

    /** Whether a band is its prediction alone, and so has no rotation, step, levels or fill of its own. */
    public boolean isCopy(int band) {
        return prediction != null && Prediction.isCopy(prediction.modes[band]);
    }

    void setPrediction(Prediction chosen) {
        prediction = chosen.sources == 0 ? null : chosen;
    }
}
