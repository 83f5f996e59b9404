package dev.lapwing.cli.sampler;

import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Text;
import java.math.BigDecimal;
import java.math.MathContext;

/** One pair of axes in an SVG drawing. Its methods take the data's own units. */
final class Panel {
    static final int LEFT = 64;
    static final int WIDTH = 860;
    static final int HEIGHT = 130;

    /** The values along one axis. */
    record Range(double from, double to) {
        double share(double value) {
            return Math.max(0, Math.min(1, (value - from) / (to - from)));
        }

        /** Returns 1, 2 or 5 times a power of ten, for at most so many steps. */
        double tickStep(int most) {
            double least = (to - from) / most;
            double power = Math.pow(10, Math.floor(Math.log10(least)));
            return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
        }
    }

    private final StringBuilder svg;
    private final int top;
    private final Range across;
    private final Range up;

    /** Draws the title, the grid and the scales. */
    Panel(StringBuilder svg, int top, String title, String unit, Range across, Range up) {
        this.svg = svg;
        this.top = top;
        this.across = across;
        this.up = up;
        text(svg, "title", LEFT, top - 10, title);
        double step = across.tickStep(10);
        for (long tick = (long) Math.ceil(across.from / step); tick * step <= across.to; tick++) {
            double x = x(tick * step);
            svg.append(Text.format("<path class='grid' d='M%.1f %dv%d'/>\n", x, top, HEIGHT));
            text(svg, "tick", x, top + HEIGHT + 16, number(tick * step) + " " + unit);
        }
        step = up.tickStep(5);
        for (long tick = (long) Math.ceil(up.from / step); tick * step <= up.to; tick++) {
            double y = y(tick * step);
            svg.append(Text.format("<path class='grid' d='M%d %.1fh%d'/>\n", LEFT, y, WIDTH));
            text(svg, "tick end", LEFT - 8, y + 4, number(tick * step));
        }
    }

    /** Adds text, which stays text whatever it holds. */
    static void text(StringBuilder svg, String style, double x, double y, String text) {
        String escaped = Words.safe(text)
                .replaceAll("[\\x{FFFE}\\x{FFFF}]", "?")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
        svg.append(Text.format("<text class='%s' x='%.1f' y='%.1f'>%s</text>\n", style, x, y, escaped));
    }

    /** Shades and names a stretch. */
    void band(double from, double to, String name) {
        svg.append(Text.format(
                "<rect class='band' x='%.1f' y='%d' width='%.1f' height='%d'/>\n",
                x(from), top, Math.max(1, x(to) - x(from)), HEIGHT));
        text(svg, "tick", (x(from) + x(to)) / 2, top + HEIGHT - 5, name);
    }

    void dot(double at, double value) {
        svg.append(Text.format("<circle class='dot' cx='%.1f' cy='%.1f' r='3.5'/>\n", x(at), y(value)));
    }

    /** Draws a line through points in order. Of those that share a column, it keeps the lowest and the highest. */
    void line(String style, double[] at, double[] values) {
        svg.append("<polyline class='").append(style).append("' points='");
        for (int first = 0, end = 0; first < at.length; first = end) {
            int lowest = first;
            int highest = first;
            for (; end < at.length && (int) x(at[end]) == (int) x(at[first]); end++) {
                lowest = values[end] < values[lowest] ? end : lowest;
                highest = values[end] > values[highest] ? end : highest;
            }
            point(at[Math.min(lowest, highest)], values[Math.min(lowest, highest)]);
            if (lowest != highest) {
                point(at[Math.max(lowest, highest)], values[Math.max(lowest, highest)]);
            }
        }
        svg.append("'/>\n");
    }

    private void point(double at, double value) {
        svg.append(Text.format("%.1f,%.1f ", x(at), y(value)));
    }

    private double x(double value) {
        return LEFT + WIDTH * across.share(value);
    }

    private double y(double value) {
        return top + HEIGHT * (1 - up.share(value));
    }

    private static String number(double value) {
        return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
    }
}
