package dev.lapwing.encode.masking;

import dev.lapwing.encode.common.Erb;
import dev.lapwing.encode.common.Logs;
import dev.lapwing.encode.common.Pool;
import dev.lapwing.encode.common.Sums;

/**
 * How much noise the sound hides in each ERB band at each moment. The constants are fitted. Not safe for several
 * threads.
 */
public final class MaskingModel {
    /** Within a passage the mask grows as the sound's power to this exponent. */
    private static final float EXPONENT = 0.935f;

    /**
     * Across passages and files it grows as their loudness to this one, so a quiet recording is coded nearly as well.
     */
    private static final double LOUDNESS_EXPONENT = 0.9;

    /** What is left of a band's power one ERB higher, and one lower. */
    private static final float UPWARDS = Logs.fromDecibels(-18);

    private static final float DOWNWARDS = Logs.fromDecibels(-29);

    /** The bands together never count for more than this times the waveform's own envelope. */
    private static final float SMEAR_LIMIT = 3;

    /** Decibels from a channel's loudness down to what is not heard even in silence. */
    private static final double FLOOR = -61;

    /** The loudness at which a quality's signal-to-noise ratios are as stated. */
    private static final float NOMINAL_LOUDNESS = 1e-3f;

    /** Masking dies away in a few milliseconds, and sooner before a sound than after it. */
    private static final double FORWARD_MILLIS = 4.4;

    private static final double BACKWARD_MILLIS = 1.6;

    /** How the logarithms of those times change with the place. */
    private static final double FORWARD_TILT = 0.14;

    private static final double BACKWARD_TILT = -0.47;

    /** The waveform's envelope outlasts a peak by this, so that {@link #SMEAR_LIMIT} acts only ahead of one. */
    private static final double HOLD_MILLIS = 60;

    /** The threshold in quiet, in decibels: at 1 kHz, at the ear canal's resonance, and at 16 kHz. */
    private static final double BASS_RISE = 2.75;

    private static final double CANAL_DIP = 4;
    private static final double TREBLE_RISE = 10;
    private static final double FLAT_BELOW_KILOHERTZ = 0.045;
    private static final double FLAT_ABOVE_KILOHERTZ = 18;

    /** These keep a decay out of the slow subnormal numbers. */
    private static final float TINY = 1e-20f;

    private static final float LEAST_ENVELOPE = 1e-15f;

    private final int hop;
    private final AuditoryFilters filters;
    private final float[] forwardKeep;
    private final float[] backwardKeep;
    private final float[] floors;
    private final float[] shares;
    private final float envelopeKeep;

    public MaskingModel(int sampleRate, int bands, int span, int hop) {
        this.hop = hop;
        filters = new AuditoryFilters(sampleRate, bands, span, hop);
        forwardKeep = new float[bands];
        backwardKeep = new float[bands];
        floors = new float[bands];
        shares = new float[bands];
        double hopMillis = 1000.0 * hop / sampleRate;
        for (int band = 0; band < bands; band++) {
            double x = Erb.place(band);

            forwardKeep[band] =
                    (float) StrictMath.exp(-hopMillis / (FORWARD_MILLIS * StrictMath.exp(FORWARD_TILT * x)));
            backwardKeep[band] =
                    (float) StrictMath.exp(-hopMillis / (BACKWARD_MILLIS * StrictMath.exp(BACKWARD_TILT * x)));
            floors[band] = Logs.fromDecibels(FLOOR + thresholdInQuiet(Erb.hertz(band + 0.5) / 1000));
            shares[band] = (float) (Erb.width(band) / (sampleRate / 2.0));
        }
        envelopeKeep = (float) StrictMath.exp(-hopMillis / HOLD_MILLIS);
    }

    /**
     * Terhardt's shape in decibels, but shallower, and flat at both ends: the deepest bass is felt, and a wider
     * bandwidth can be asked for.
     */
    private static double thresholdInQuiet(double kilohertz) {
        return BASS_RISE * StrictMath.pow(Math.max(kilohertz, FLAT_BELOW_KILOHERTZ), -0.8)
                - CANAL_DIP * StrictMath.exp(-0.6 * (kilohertz - 3.3) * (kilohertz - 3.3))
                + TREBLE_RISE * StrictMath.pow(Math.min(kilohertz, FLAT_ABOVE_KILOHERTZ) / 16, 4);
    }

    /**
     * The field of one span of a channel.
     *
     * @param origin the index in {@code samples} of the field's frame 0
     * @param loudness the channel's power around this time, which stands in for the listener's volume setting
     */
    public MaskingField field(float[] samples, int origin, float loudness, Pool<float[]> pool) {
        float gain = (float) (1 / Math.sqrt(loudness));
        float[][] rows = filters.powers(samples, gain, pool);
        smoothInTime(rows, 0, 1, forwardKeep);
        smoothInTime(rows, rows.length - 1, -1, backwardKeep);
        float[] envelope = envelope(samples, rows.length, gain);
        float scale = (float) (1 / (NOMINAL_LOUDNESS * StrictMath.pow(loudness / NOMINAL_LOUDNESS, LOUDNESS_EXPONENT)));
        for (int time = 0; time < rows.length; time++) {
            spreadInFrequency(rows[time], envelope[Math.min(time + 1, rows.length - 1)]);
            toSensitivity(rows[time], scale);
        }
        return new MaskingField(rows, origin, hop);
    }

    private static void smoothInTime(float[][] rows, int first, int direction, float[] keep) {
        for (int time = first + direction; time >= 0 && time < rows.length; time += direction) {
            float[] row = rows[time];
            float[] last = rows[time - direction];
            for (int band = 0; band < row.length; band++) {

                row[band] += keep[band] * (last[band] - row[band]) + TINY;
            }
        }
    }

    /** The waveform's power, held after each peak. Unlike a narrow filter, it does not rise ahead of an attack. */
    private float[] envelope(float[] samples, int hops, float gain) {
        float[] envelope = new float[hops];
        float held = 0;
        for (int time = 0; time < hops; time++) {
            float power = Sums.power(samples, time * hop, (time + 1) * hop);
            held = Math.max(held * envelopeKeep, power * gain * gain + LEAST_ENVELOPE);
            envelope[time] = held;
        }
        return envelope;
    }

    private void spreadInFrequency(float[] row, float envelope) {
        float total = 0;
        float carried = 0;
        for (int band = 0; band < row.length; band++) {
            total += row[band];
            carried = row[band] + UPWARDS * carried;
            row[band] = carried;
        }
        float limit = total > SMEAR_LIMIT * envelope ? SMEAR_LIMIT * envelope / total : 1;
        carried = 0;
        for (int band = row.length - 1; band >= 0; band--) {
            carried = limit * row[band] + TINY + DOWNWARDS * carried;
            row[band] = carried;
        }
    }

    private void toSensitivity(float[] row, float scale) {
        for (int band = 0; band < row.length; band++) {
            row[band] = scale * shares[band] / (Logs.roughPow(row[band], EXPONENT) + floors[band]);
        }
    }
}
