package dev.lapwing.cli.common;

import dev.lapwing.model.Progress;
import java.util.function.LongSupplier;

/** A line that shows how far some work on audio has come, how fast it goes and how long it will still take. */
public final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 24;
    private static final long REDRAW_NANOS = 200_000_000;

    private final Terminal terminal;
    private final boolean visible;
    private final LongSupplier clock;
    private final long began;
    private long drawn;
    private double fraction;
    private double audioSeconds;

    /** The bar shows on a terminal only, and only once the work has taken a moment. */
    public ProgressBar(Terminal terminal, boolean quiet) {
        this(terminal, quiet, System::nanoTime);
    }

    ProgressBar(Terminal terminal, boolean quiet, LongSupplier clock) {
        this.terminal = terminal;
        this.visible = !quiet && terminal.showsStatus();
        this.clock = clock;
        began = clock.getAsLong();
        drawn = began;
    }

    /** Returns a listener for one stream, which is {@code share} of the whole work. */
    public Progress track(double share, int sampleRate) {
        return new Progress() {
            private long reported;

            @Override
            public boolean proceed(long frames, long totalFrames) {
                // Fitting a bit rate reads the stream several times, so this can be negative.
                long step = frames - reported;
                reported = frames;
                advance(totalFrames > 0 ? share * step / totalFrames : 0, (double) step / sampleRate);
                return true;
            }
        };
    }

    /** Passes over a {@code share} of the whole work that needs no doing. */
    public void pass(double share) {
        advance(share, 0);
    }

    private synchronized void advance(double work, double seconds) {
        fraction += work;
        audioSeconds += seconds;
        long now = clock.getAsLong();
        if (visible && now - drawn >= REDRAW_NANOS) {
            drawn = now;
            terminal.status(line((now - began) / 1e9));
        }
    }

    private String line(double elapsed) {
        String speed = Text.format("%.0fx real time", audioSeconds / elapsed);
        if (fraction <= 0) {
            return Text.clock(Math.round(audioSeconds)) + " done, " + speed;
        }
        double done = Math.min(fraction, 1);
        String bar = "#".repeat((int) (done * WIDTH)) + "-".repeat(WIDTH - (int) (done * WIDTH));
        String left = Text.clock(Math.round(elapsed * (1 - done) / done));
        return Text.format("[%s] %3.0f%%  %s, %s left", bar, 100 * done, speed, left);
    }

    @Override
    public void close() {
        terminal.status("");
    }
}
