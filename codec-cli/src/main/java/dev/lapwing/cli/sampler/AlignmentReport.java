package dev.lapwing.cli.sampler;

import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Text;
import dev.lapwing.internal.NoteInspector;
import dev.lapwing.internal.NoteInspector.Alignment;
import dev.lapwing.internal.NoteInspector.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the analysis of a note finds, for people and as JSON. */
final class AlignmentReport {
    private static final List<String> NOTE_NAMES =
            List.of("C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B");

    final Note note;
    final NoteInspector layout;
    final Alignment alignment;

    /** In rising order, and only of the loop if there is one: that is where notes are mostly released. */
    private final double[] fits;

    AlignmentReport(Note note) {
        this.note = note;
        layout = note.layout();
        alignment = layout.align(note.format().sampleRate());
        fits = alignment.points().stream()
                .filter(point -> !layout.hasLoop() || isInLoop(point))
                .mapToDouble(Point::fit)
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
                "  aligned points  " + alignment.points().size(),
                (layout.hasLoop() ? "  fit in the loop " : "  fit             ")
                        + (fits.length > 0 ? fit + " (1 is perfect)" : "none"),
                "  release map     " + (layout.hasStoredMap() ? "stored in the file" : "made on loading"));
    }

    Json json() {
        List<Json> listed = alignment.points().stream()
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
                .put("pitchHz", alignment.isPitched() ? rounded(hertz()) : null)
                .put("periodFrames", alignment.isPitched() ? rounded(alignment.periodFrames()) : null)
                .put("loop", layout.hasLoop() ? loop : null)
                .put("releaseFrame", layout.release())
                .put("storedMap", layout.hasStoredMap())
                .put("fit", fit)
                .put("alignedPoints", listed);
    }

    String pitch() {
        if (!alignment.isPitched()) {
            return "none found";
        }
        double midiNote = 69 + 12 * Math.log(hertz() / 440) / Math.log(2);
        int nearest = (int) Math.round(midiNote);
        String name = NOTE_NAMES.get(Math.floorMod(nearest, 12)) + (Math.floorDiv(nearest, 12) - 1);
        long cents = Math.round(100 * (midiNote - nearest));
        return Text.format(
                "%.2f Hz (%s %+d cents), a period of %.2f frames", hertz(), name, cents, alignment.periodFrames());
    }

    /** A loop may be shorter than the distance between points, so those just outside count too. */
    private boolean isInLoop(Point point) {
        return point.frame() > layout.loopStart() - alignment.periodFrames() && point.frame() < layout.loopEnd();
    }

    private double hertz() {
        return note.format().sampleRate() / alignment.periodFrames();
    }

    private double fit(double quantile) {
        return fits.length == 0 ? Double.NaN : fits[(int) (quantile * (fits.length - 1))];
    }

    private static @Nullable Double rounded(double value) {
        return Double.isNaN(value) ? null : Math.round(value * 1e4) / 1e4;
    }
}
