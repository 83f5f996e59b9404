package dev.lapwing.encode.repeats;

import dev.lapwing.coding.Bands;
import dev.lapwing.coding.Prediction;
import java.util.Arrays;

/** A block's prediction, and what the quantiser must know of it. */
public final class PlannedPrediction {
    /** That of every block in a packet without prediction. */
    public static final PlannedPrediction NONE = new PlannedPrediction();

    private final Prediction syntax = new Prediction();
    /** By band: the share of the residual's energy that the prediction lacks, and that noise may stand in for. */
    private final float[] lacking = new float[Bands.MOST];

    public PlannedPrediction() {
        Arrays.fill(lacking, 1);
    }

    public Prediction syntax() {
        return syntax;
    }

    /** Returns whether this copies every band that there can be, from where another's first source is. */
    public boolean isCopyLike(PlannedPrediction other) {
        boolean copy = syntax.sources == 1 && syntax.lags[0] == other.syntax.lags[0];
        for (byte mode : syntax.modes) {
            copy &= Prediction.isCopy(mode);
        }
        return copy;
    }

    public float[] lacking() {
        return lacking;
    }
}
