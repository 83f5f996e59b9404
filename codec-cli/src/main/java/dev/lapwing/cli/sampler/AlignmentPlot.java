package dev.lapwing.cli.sampler;

import dev.lapwing.cli.common.Text;
import dev.lapwing.cli.sampler.Panel.Range;
import dev.lapwing.internal.NoteInspector;
import dev.lapwing.internal.NoteInspector.Point;
import dev.lapwing.sampler.Sample;
import dev.lapwing.sampler.Voice;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.FilenameUtils;

/** Draws the correlation, and the fade at the worst moment with and without alignment. */
final class AlignmentPlot {
    private static final String HEAD = """
            <svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 960 860' font-family='sans-serif' font-size='12'>
            <style>
            text { fill: #1f2933 } .heading { font-size: 18px; font-weight: bold } .title { font-size: 14px }
            .tick { fill: #616e7c; text-anchor: middle } .end { text-anchor: end }
            .grid { stroke: #e4e7eb } .band { fill: #f0b429; opacity: 0.16 } .dot { fill: #0b7261 }
            polyline { fill: none; stroke-width: 1.2; stroke-linejoin: round }
            .fit { stroke: #2563b0 } .aligned { stroke: #0b7261 } .unaligned { stroke: #c2410c }
            </style>
            <rect width='960' height='860' fill='#fff'/>
            """;

    private static final int FIRST_TOP = 104;
    private static final int PANEL_PITCH = 196;
    private static final int PERIODS_SHOWN = 6;

    private final AlignmentReport report;
    private final NoteInspector.Alignment alignment;
    private final Note note;
    private final NoteInspector layout;
    private final StringBuilder svg = new StringBuilder(HEAD);
    private int panels;

    AlignmentPlot(AlignmentReport report) {
        this.report = report;
        alignment = report.alignment;
        note = report.note;
        layout = report.layout;
    }

    String svg() {
        Panel.text(svg, "heading", Panel.LEFT, 34, FilenameUtils.getName(note.name()));
        Panel.text(svg, "title", Panel.LEFT, 56, "Pitch: " + report.pitch());
        int held = worstMoment();
        drawFits();
        drawCorrelation(held);
        drawFades(held);
        return svg.append("</svg>\n").toString();
    }

    /** The frame of the sustain at which the start of the release fits worst. */
    private int worstMoment() {
        int worst = layout.hasLoop() ? layout.loopStart() : layout.release() / 2;
        int end = layout.hasLoop() ? layout.loopEnd() : layout.release();
        for (int frame = worst; frame < end; frame++) {
            worst = alignment.correlation()[frame] < alignment.correlation()[worst] ? frame : worst;
        }
        return worst;
    }

    private void drawFits() {
        Range time = new Range(0, note.seconds(layout.sustainEnd()));
        Panel panel =
                panel("How well the release fits at each aligned point (1 is perfect)", "s", time, new Range(0, 1));
        if (layout.hasLoop()) {
            panel.band(note.seconds(layout.loopStart()), note.seconds(layout.loopEnd()), "loop");
        }
        List<Point> points = alignment.points();
        panel.line(
                "fit",
                points.stream()
                        .mapToDouble(point -> note.seconds(point.frame()))
                        .toArray(),
                points.stream().mapToDouble(Point::fit).toArray());
    }

    private void drawCorrelation(int held) {
        int reach = (int) Math.ceil(alignment.periodFrames() * PERIODS_SHOWN / 2);
        int from = Math.max(0, held - reach);
        int to = Math.min(layout.sustainEnd(), held + reach + 1);
        String title = Text.format(
                "Correlation with the release around %.3f s, the worst moment to lift the key; dots are aligned points",
                note.seconds(held));
        Panel panel = panel(title, "ms", new Range(millis(from - held), millis(to - held)), new Range(-1, 1));
        panel.line(
                "fit",
                times(from - held, to - held),
                IntStream.range(from, to)
                        .mapToDouble(i -> alignment.correlation()[i])
                        .toArray());
        for (Point point : alignment.points()) {
            if (point.frame() >= from && point.frame() < to) {
                panel.dot(millis(point.frame() - held), point.fit());
            }
        }
    }

    private void drawFades(int held) {
        int fade = (int) Math.round(Voice.DEFAULT_FADE_SECONDS * note.format().sampleRate());
        int margin = Math.max(fade, (int) (2 * alignment.periodFrames()));
        int before = Math.min(held, margin);
        Sample sample = note.sample();
        double[] unaligned = play(sample.withoutAlignment(), held, before, fade + margin);
        double[] aligned = play(sample, held, before, fade + margin);
        double height = 1.35 * Math.max(1e-6, Math.max(peak(unaligned), peak(aligned)));
        Range time = new Range(millis(-before), millis(fade + margin));
        for (boolean align : new boolean[] {false, true}) {
            String title = "The first channel, released at that moment " + (align ? "with" : "without") + " alignment";
            Panel panel = panel(title, "ms", time, new Range(-height, height));
            panel.band(0, millis(fade), "fade");
            panel.line(align ? "aligned" : "unaligned", times(-before, fade + margin), align ? aligned : unaligned);
        }
    }

    /** Returns the first channel of a note around its note off. */
    private double[] play(Sample sample, int held, int before, int after) {
        int channels = note.format().channels();
        float[] played = new float[(held + after) * channels];
        Voice voice = new Voice();
        voice.noteOn(sample);
        voice.read(played, 0, held);
        voice.noteOff();
        voice.read(played, held * channels, after);
        return IntStream.range(held - before, held + after)
                .mapToDouble(frame -> played[frame * channels])
                .toArray();
    }

    private Panel panel(String title, String unit, Range across, Range up) {
        return new Panel(svg, FIRST_TOP + PANEL_PITCH * panels++, title, unit, across, up);
    }

    private double[] times(int from, int to) {
        return IntStream.range(from, to).mapToDouble(this::millis).toArray();
    }

    private double millis(double frames) {
        return 1000 * note.seconds(frames);
    }

    private static double peak(double[] samples) {
        return Arrays.stream(samples).map(Math::abs).max().orElse(0);
    }
}
