package dev.lapwing.coding;

import dev.lapwing.entropy.MalformedPacketException;
import dev.lapwing.history.History;
import dev.lapwing.history.Links;
import dev.lapwing.transform.Dct4;
import dev.lapwing.transform.Mdct;

/**
 * Transforms earlier audio with a block's own window, so that a lag need not line up with anything, and adds it to the
 * block's spectrum. Format, section 7.4.
 */
public final class Predictor {
    private final int packetFrames;
    private final float[] window;
    private final Dct4.Scratch scratch;
    private final History history;
    private int firstFrame;
    private int newest;
    private boolean spoilt;

    /** Shares its scratch with other work between calls. */
    public Predictor(PacketLayout layout, History history, Dct4.Scratch scratch) {
        this.history = history;
        this.scratch = scratch;
        packetFrames = layout.packetFrames();
        window = new float[2 * layout.longestBlock() + Lag.TAPS];
    }

    /** Turns to a packet. */
    public void open(Links links) {
        firstFrame = links.place() * packetFrames;
        newest = links.newest();
        spoilt = false;
    }

    /** Returns whether the packet has met damage in its sources so far. */
    public boolean isSpoilt() {
        return spoilt;
    }

    /** Returns what the audio under a block's window is like at a lag. */
    public History.Condition conditionOf(Block block, int left, int right, int lag) {
        int start = firstFrame + block.start();
        return history.conditionOf(
                Lag.first(start - left / 2, lag), Lag.end(start + block.size() + right / 2, lag), newest);
    }

    /** Writes the spectrum of a source that is sound or spoilt to the start of an array. */
    public void transform(Block block, int channel, int left, int right, int lag, float[] spectrum) {
        int from = firstFrame + block.start() - left / 2;
        int length = block.size() + (left + right) / 2;
        history.read(channel, Lag.first(from, lag), Lag.end(from + length, lag), window);
        Lag.interpolate(window, length, lag);
        Mdct.forwardInPlace(window, block.size(), left, right, spectrum, scratch);
    }

    /** Adds a channel's prediction to its spectrum, which starts at the index {@code at}. */
    public void add(Block block, Prediction prediction, int channel, int left, int right, float[] row, int at) {
        for (int source = 0; source < prediction.sources; source++) {
            if (isThere(block, left, right, prediction.lags[source])) {
                transform(block, channel, left, right, prediction.lags[source], window);
                for (int band = 0, end; band < block.bandCount(); band = end) {
                    end = band + 1;
                    while (end < block.bandCount() && prediction.modes[end] == prediction.modes[band]) {
                        end++;
                    }
                    add(prediction.gain(band, source), block.edge(band), block.edge(end), row, at);
                }
            }
        }
    }

    private boolean isThere(Block block, int left, int right, int lag) {
        if (left + right > 2 * block.size()) {
            throw new MalformedPacketException("a predicted block whose overlaps meet");
        }
        History.Condition condition = conditionOf(block, left, right, lag);
        if (condition == History.Condition.ABSENT) {
            throw new MalformedPacketException(
                    "a source " + lag / Lag.PARTS + " frames back, which is not earlier audio that its section keeps");
        }
        spoilt |= condition != History.Condition.SOUND;
        return condition != History.Condition.LOST;
    }

    private void add(float gain, int from, int to, float[] row, int at) {
        for (int k = gain == 0 ? to : from; k < to; k++) {
            row[at + k] += gain * window[k];
        }
    }
}
