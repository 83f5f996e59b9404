package dev.lapwing.encode.masking;

import dev.lapwing.coding.Lengths;
import dev.lapwing.encode.common.BlockShape;
import dev.lapwing.encode.common.Effort;
import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.common.Setup;

/** Measures coding noise against the encoder's own masking model, for reports. */
public final class MaskMeter {
    /** The frames of one measurement. */
    private static final int STRETCH = 512;

    private static final int MARGIN = Lengths.LONGEST_BLOCK;
    private static final int PIECE = 4 * MARGIN;
    private static final int SPAN = PIECE + 2 * MARGIN;

    /** The mask is drawn at the noise that this quality aims at, where the objective metrics near their ceiling. */
    private static final double MASK_QUALITY = 6;

    private MaskMeter() {}

    /** One channel's ratio of noise power to masked power, by stretch of 512 frames and by ERB band. */
    public static float[][] noiseToMask(int sampleRate, float[] original, float[] decoded) {
        int bands = Erb.bandsBelow(Math.min(Setup.HEARING_LIMIT_HERTZ, sampleRate / 2.0));
        MaskingModel masking = new MaskingModel(sampleRate, bands, SPAN, Effort.FINEST_HOP);
        AuditoryFilters filters = new AuditoryFilters(sampleRate, bands, SPAN, Effort.FINEST_HOP);
        Loudness loudness = new Loudness(sampleRate, PIECE, MARGIN);
        float[] demands = QualityCurve.demands(MASK_QUALITY, bands);
        float[][] ratios = new float[(original.length + STRETCH - 1) / STRETCH][bands];
        Pool<float[]> rows = new Pool<>(() -> new float[bands]);
        float[] sensitivity = new float[bands];
        for (int start = 0; start < original.length; start += PIECE) {
            rows.reclaim();
            float[] signal = new float[SPAN];
            float[] error = new float[SPAN];
            for (int i = Math.max(0, start - MARGIN); i < Math.min(original.length, start + PIECE + MARGIN); i++) {
                signal[i - start + MARGIN] = original[i];
                error[i - start + MARGIN] = decoded[i] - original[i];
            }
            MaskingField field = masking.field(signal, MARGIN, loudness.next(signal), rows);
            float[][] noise = filters.powers(error, 1, rows);
            for (int at = 0; at < PIECE && start + at < original.length; at += Effort.FINEST_HOP) {
                field.under(new BlockShape(at, Effort.FINEST_HOP, 0, 0), sensitivity);
                float[] powers = noise[(MARGIN + at) / Effort.FINEST_HOP];
                for (int band = 0; band < bands; band++) {
                    ratios[(start + at) / STRETCH][band] += powers[band] * sensitivity[band] * demands[band];
                }
            }
        }
        for (int band = 0; band < bands; band++) {
            float perCoefficient = (float) (sampleRate / 2.0 / Erb.width(band)) * Effort.FINEST_HOP / STRETCH;
            for (float[] row : ratios) {
                row[band] *= perCoefficient;
            }
        }
        return ratios;
    }
}
