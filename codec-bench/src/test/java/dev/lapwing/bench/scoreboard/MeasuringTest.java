package dev.lapwing.bench.scoreboard;

import static dev.lapwing.bench.scoreboard.StandingsTest.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parts of measuring that need no other program. */
class MeasuringTest {
    @TempDir
    Path folder;

    @Test
    void readsWhatTheMetricsPrint() throws IOException {
        assertThat(Metric.PEAQ_BASIC.parse("Objective Difference Grade: -0.528\nDistortion Index: 1.5"))
                .isEqualTo(-0.528);
        assertThat(Metric.ZIMTOHRLI.parse("1e-03")).isCloseTo(30, within(1e-9));
        assertThat(Metric.ZIMTOHRLI.parse("0")).isCloseTo(50, within(1e-9));
        assertThatIOException().isThrownBy(() -> Metric.PEAQ_BASIC.parse("Objective Difference Grade: -nan"));
    }

    @Test
    void poolsZimtohrliAsADistance() {
        assertThat(Metric.ZIMTOHRLI.pool(10, 20)).isCloseTo(-10 * Math.log10(0.055), within(1e-9));
        assertThat(Metric.PEAQ_ADVANCED.pool(-1, -2)).isEqualTo(-1.5);
    }

    @Test
    void countsOggPacketsAcrossPages() {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        page(file, 19);
        page(file, 255);
        page(file, 0, 255, 40);
        page(file, 200);
        assertThat(Ogg.packetBytes(file.toByteArray(), 2)).isEqualTo(495);
    }

    @Test
    void scoresThreeStretchesOfALongFile() {
        assertThat(String.join(" ", Trial.cut(100)))
                .isEqualTo("trim =25.000000 =33.000000 =55.000000 =63.000000 =85.000000 =93.000000");
    }

    @Test
    void keepsTheLatestResultOfEachTrial() throws IOException {
        Path file = folder.resolve("scores.tsv");
        Result latest = result("a clip", Codec.VORBIS, -0.5, 30, 20, -1.25);
        ResultFile results = new ResultFile(file);
        results.put(result("a clip", Codec.VORBIS, -0.5, 99, 99, -4));
        results.put(latest);
        assertThat(new ResultFile(file).all()).containsExactly(latest);
    }

    @Test
    void refusesToOverwriteAnotherKindOfFile() throws IOException {
        Path file = Files.writeString(folder.resolve("notes.txt"), "notes");
        assertThatIOException().isThrownBy(() -> new ResultFile(file)).withMessageContaining("not a file of scores");
    }

    @Test
    void dropsOnlyTheOtherSettingsOfAMeasuredCodec() {
        List<Entry> measured = List.of(Entry.parse("lapwing:2"), Entry.parse("lapwing:4"));
        assertThat(Scoreboard.isSuperseded(result("a", Codec.LAPWING, 3, 1, 1, 0), measured))
                .isTrue();
        assertThat(Scoreboard.isSuperseded(result("a", Codec.LAPWING, 4, 1, 1, 0), measured))
                .isFalse();
        assertThat(Scoreboard.isSuperseded(result("a", Codec.OPUS, 3, 1, 1, 0), measured))
                .isFalse();
    }

    private static void page(ByteArrayOutputStream file, int... segments) {
        file.writeBytes(new byte[26]);
        file.write(segments.length);
        Arrays.stream(segments).forEach(file::write);
        file.writeBytes(new byte[Arrays.stream(segments).sum()]);
    }
}
