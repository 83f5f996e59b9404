package dev.lapwing.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void showsSpeedAndTimeLeftThenClearsItself() {
        assertThat(afterTenSeconds(true, false, 4_000_000))
                .startsWith("\r[######------------------]  25%  100x real time, 0:30 left\r")
                .endsWith("     \r");
    }

    @Test
    void showsThePositionWhenTheLengthIsUnknown() {
        assertThat(afterTenSeconds(true, false, -1)).contains("16:40 done, 100x real time");
    }

    @Test
    void showsNothingWhenQuietOrRedirected() {
        assertThat(afterTenSeconds(true, true, 4_000_000)).isEmpty();
        assertThat(afterTenSeconds(false, false, 4_000_000)).isEmpty();
    }

    private static String afterTenSeconds(boolean onTerminal, boolean quiet, long totalFrames) {
        var err = new ByteArrayOutputStream();
        var nanos = new AtomicLong();
        var terminal =
                new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, s -> onTerminal);
        try (var bar = new ProgressBar(terminal, quiet, nanos::get)) {
            nanos.set(10_000_000_000L);
            bar.track(1, 1000).proceed(1_000_000, totalFrames);
        }
        return err.toString();
    }
}
