package dev.lapwing.cli.sampler;

import dev.lapwing.alignment.CorrelationPeak;
import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.alignment.Period;
import dev.lapwing.alignment.ReleaseAnalysis;
import dev.lapwing.alignment.ReleaseMap;
import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the analysis of a note finds, for people and as JSON. */
final class AlignmentReport {
    private static final List<String> NOTE_NAMES =
            List.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B");

    final Note note;
    final NoteLayout layout;
    final Period period;
    final float[] correlation;
    final List<CorrelationPeak> points;

    /** In rising order, and only of the loop if there is one: that is where notes are mostly released. */
    private final double[] fits;

    AlignmentReport(Note note) {
        this.note = note;
        layout = note.layout();
        ReleaseAnalysis analysis =
                new ReleaseAnalysis(note.audio(), note.format().sampleRate(), layout);
        period = analysis.period();
        correlation = analysis.correlation();
        points = analysis.alignedPoints(correlation);
        fits = points.stream()
                .filter(point -> !layout.hasLoop() || isInLoop(point))
                .mapToDouble(CorrelationPeak::fit)
                .sorted()
                .toArray();
    }

    List<String> lines() {
        String loop = "frames " + layout.loopStart() + " to " + layout.loopEnd();
        String fit = Text.format("median %.3f, worst %.3f, best %.3f", fit(0.5), fit(0), fit(1));
        return List.of(
                note.name(),
                "  pitch           " + pitch(),
                "  loop            " + (layout.hasLoop() ? loop : "none"),
                "  release         frame " + layout.release() + " (" + Text.time(note.seconds(layout.release())) + ")",
                "  aligned points  " + points.size(),
                (layout.hasLoop() ? "  fit in the loop " : "  fit             ")
                        + (fits.length > 0 ? fit + " (1 is perfect)" : "none"),
                "  release map     " + (hasStoredMap() ? "stored in the file" : "made on loading"));
    }

    Json json() {
        List<Json> listed = points.stream()
                .map(point -> new Json().put("frame", rounded(point.frame())).put("fit", rounded(point.fit())))
                .toList();
        Json loop = new Json().put("start", layout.loopStart()).put("end", layout.loopEnd());
        Json fit = new Json()
                .put("median", rounded(fit(0.5)))
                .put("worst", rounded(fit(0)))
                .put("best", rounded(fit(1)));
        return new Json()
                .put("sampleRate", note.format().sampleRate())
                .put("frames", note.audio()[0].length)
                .put("pitchHz", period.isPitched() ? rounded(hertz()) : null)
                .put("periodFrames", period.isPitched() ? rounded(period.frames()) : null)
                .put("loop", layout.hasLoop() ? loop : null)
                .put("releaseFrame", layout.release())
                .put("storedMap", hasStoredMap())
                .put("fit", fit)
                .put("alignedPoints", listed);
    }

    String pitch() {
        if (!period.isPitched()) {
            return "none found";
        }
        double midiNote = 69 + 12 * Math.log(hertz() / 440) / Math.log(2);
        int nearest = (int) Math.round(midiNote);
        String name = NOTE_NAMES.get(Math.floorMod(nearest, 12)) + (Math.floorDiv(nearest, 12) - 1);
        long cents = Math.round(100 * (midiNote - nearest));
        return Text.format("%.2f Hz (%s %+d cents), a period of %.2f frames", hertz(), name, cents, period.frames());
    }

    /** A loop may be shorter than the distance between points, so those just outside count too. */
    private boolean isInLoop(CorrelationPeak point) {
        return point.frame() > layout.loopStart() - period.frames() && point.frame() < layout.loopEnd();
    }

    private boolean hasStoredMap() {
        return note.metadata()
                .releaseMap()
                .flatMap(bytes -> ReleaseMap.parse(bytes, layout))
                .isPresent();
    }

    private double hertz() {
        return note.format().sampleRate() / period.frames();
    }

    private double fit(double quantile) {
        return fits.length == 0 ? Double.NaN : fits[(int) (quantile * (fits.length - 1))];
    }

    private static @Nullable Double rounded(double value) {
        return Double.isNaN(value) ? null : Math.round(value * 1e4) / 1e4;
    }
}
