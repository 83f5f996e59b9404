package dev.lapwing.bench.scoreboard;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws pooled score against bit rate, with a panel for each metric. */
final class Plot {
    private static final int PANEL = 380;
    private static final Font TITLE = new Font(Font.SANS_SERIF, Font.PLAIN, 15);

    private Plot() {}

    static void write(Standings standings, Path png) throws IOException {
        List<Metric> metrics = standings.metrics();
        BufferedImage image = new BufferedImage(PANEL * metrics.size(), PANEL, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        for (int i = 0; i < metrics.size(); i++) {
            panel(standings, metrics.get(i)).draw(graphics, new Rectangle(PANEL * i, 0, PANEL, PANEL));
        }
        graphics.dispose();
        ImageIO.write(image, "png", png.toFile());
    }

    private static JFreeChart panel(Standings standings, Metric metric) {
        XYSeriesCollection curves = new XYSeriesCollection();
        XYLineAndShapeRenderer lines = new XYLineAndShapeRenderer();
        for (Codec codec : standings.codecs()) {
            XYSeries curve = new XYSeries(codec.title());
            for (Curve.Point point : standings.curve(codec, metric).points()) {
                curve.add(standings.kilobitsPerSecond(point.bytes()), point.score());
            }
            lines.setSeriesPaint(curves.getSeriesCount(), colour(codec));
            lines.setSeriesStroke(curves.getSeriesCount(), new BasicStroke(codec == Codec.LAPWING ? 3 : 1.3f));
            curves.addSeries(curve);
        }

        LogAxis rate = new LogAxis("kb/s");
        rate.setBase(2);
        rate.setTickUnit(new NumberTickUnit(1, new DecimalFormat("0")));
        rate.setNumberFormatOverride(new DecimalFormat("0"));
        NumberAxis score = new NumberAxis("score; higher is better");
        score.setAutoRangeIncludesZero(false);
        JFreeChart chart = new JFreeChart(metric.title(), TITLE, new XYPlot(curves, rate, score, lines), true);
        chart.setBackgroundPaint(Color.WHITE);
        return chart;
    }

    /** Okabe and Ito's colours, which the colour-blind can tell apart. */
    private static Color colour(Codec codec) {
        return new Color(
                switch (codec) {
                    case LAPWING -> 0x009E73;
                    case LAPWING_REPEATS -> 0xE69F00;
                    case OPUS -> 0xD55E00;
                    case VORBIS -> 0x0072B2;
                    case MP3 -> 0xCC79A7;
                });
    }
}
