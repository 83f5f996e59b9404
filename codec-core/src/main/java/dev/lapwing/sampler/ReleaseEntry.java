package dev.lapwing.sampler;

import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.alignment.Period;
import dev.lapwing.alignment.ReleaseAnalysis;
import dev.lapwing.alignment.ReleaseMap;
import dev.lapwing.model.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Where a note enters its release. A map names a phase even where none fits, so its word is checked against the audio.
 *
 * @param map the phase for each position
 * @param judgedFrames the frames over which a fit is judged
 * @param neededLikeness the least for which skipping into the release is worth the loss of its first frames
 * @param liftsBefore the position from which even the best phase is trusted to keep the fade's level
 */
record ReleaseEntry(ReleaseMap map, int judgedFrames, double neededLikeness, int liftsBefore) {
    /** Below this, the best and the worst phase of a tone give fades that differ by under 2 dB. */
    private static final double PITCHED_LIKENESS = 0.25;

    /** Two rumbles are often half alike by chance. */
    private static final double UNPITCHED_LIKENESS = 0.8;

    /** A fit is judged over the usual fade, but fewer frames than this would be alike by chance. */
    private static final int FEWEST_JUDGED_FRAMES = 1024;

    /** The phase leaps where a loop turns. Short cells follow it and cost only memory, as this map is never stored. */
    private static final int TURNING_CELL_FRAMES = 64;

    /** Aligns a note that has a release. It is analysed unless a stored map suits it. */
    static ReleaseEntry of(Recording note, int sampleRate, @Nullable Bytes stored) {
        if (note.shape().turns()) {
            return ofTurning(note, sampleRate);
        }
        float[][] audio = note.audio();
        NoteLayout layout = note.shape().layout();
        ReleaseMap map =
                stored == null ? null : ReleaseMap.parse(stored, layout).orElse(null);
        if (map == null) {
            map = new ReleaseAnalysis(audio, sampleRate, layout).map();
        }
        return of(
                map,
                sampleRate,
                Period.of(audio, sampleRate, layout),
                note.shape().attackEnd());
    }

    /** Played backwards, most waveforms fit their release only in part, so the fade from a tone is always lifted. */
    private static ReleaseEntry ofTurning(Recording note, int sampleRate) {
        ReleaseAnalysis analysis =
                new ReleaseAnalysis(note.audio(), sampleRate, note.shape().layout());
        int liftsBefore = analysis.period().isPitched()
                ? note.shape().heldEnd()
                : note.shape().attackEnd();
        return of(analysis.map(TURNING_CELL_FRAMES), sampleRate, analysis.period(), liftsBefore);
    }

    private static ReleaseEntry of(ReleaseMap map, int sampleRate, Period period, int liftsBefore) {
        double needed = period.isPitched() ? PITCHED_LIKENESS : UNPITCHED_LIKENESS;
        int judgedFrames = Math.max(FEWEST_JUDGED_FRAMES, (int) (Voice.DEFAULT_FADE_SECONDS * sampleRate));
        return new ReleaseEntry(map, judgedFrames, needed, liftsBefore);
    }

    /** Returns the frames to skip of a release that takes over at a position, and is played with some gain. */
    int offset(Sample sample, int position, float gain) {
        int offset = map.offset(position);
        long start = sample.shape.layout().release();
        boolean fits = likeness(sample, position, start + offset, gain) >= neededLikeness;
        // Where the pitch has strayed the map's phase may be poor, and yet far better than a start that cancels.
        return fits || likeness(sample, position, start, gain) <= -neededLikeness ? offset : 0;
    }

    /**
     * Twice the product of sustain and release over the sum of their energies. It is 1 if they are the same, and near 0
     * if they are unrelated or one is far weaker: then neither can cancel the other.
     */
    private double likeness(Sample sample, int position, long entry, float gain) {
        double product = 0;
        double energy = 0;
        for (int i = 0; i < judgedFrames; i += 1 + judgedFrames / CrossFade.MOST_PROBES) {
            long frame = sample.shape.heldFrame((long) position + i);
            for (int channel = 0; channel < sample.audio.channels(); channel++) {
                double sustain = sample.audio.at(channel, frame);
                double release = gain * sample.audio.at(channel, entry + i);
                product += sustain * release;
                energy += sustain * sustain + release * release;
            }
        }
        return energy == 0 ? 0 : 2 * product / energy;
    }
}
