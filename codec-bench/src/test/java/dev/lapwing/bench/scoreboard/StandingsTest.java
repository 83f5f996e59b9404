package dev.lapwing.bench.scoreboard;

import static dev.lapwing.bench.scoreboard.Metric.PEAQ_BASIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StandingsTest {
    private static final Entry RIVAL = Entry.parse("opus:64");

    /** Lapwing needs 2,000 bytes to equal Opus on the first clip and 8,000 on the second: a half, and all. */
    private static final List<Result> RESULTS = List.of(
            result("easy", Codec.LAPWING, 2, 1000, 1000, -2),
            result("easy", Codec.LAPWING, 6, 4000, 4000, 0),
            result("hard", Codec.LAPWING, 2, 2000, 2000, -3),
            result("hard", Codec.LAPWING, 6, 8000, 8000, -1),
            result("easy", Codec.OPUS, 64, 4000, 2000, -1),
            result("hard", Codec.OPUS, 64, 8000, 4000, -1));

    private final Standings standings = new Standings(RESULTS, false);

    static Result result(String clip, Codec codec, double setting, long file, long bare, double score) {
        return new Result(clip, codec, setting, 2, new Result.Coded(file, bare, 0), Map.of(PEAQ_BASIC, score));
    }

    @Test
    void poolsTotalBytesAndMeanScores() {
        assertThat(standings.curve(Codec.LAPWING, PEAQ_BASIC).points())
                .containsExactly(new Curve.Point(2, 3000, -2.5), new Curve.Point(6, 12_000, -0.5));
        assertThat(standings.kilobitsPerSecond(12_000)).isEqualTo(24);
        assertThat(standings.ratio(Codec.LAPWING, RIVAL, PEAQ_BASIC).low()).isCloseTo(Math.sqrt(0.5), within(1e-12));
    }

    @Test
    void comparesEachClipWithItself() {
        assertThat(standings.ratiosByClip(Codec.LAPWING, RIVAL, PEAQ_BASIC))
                .containsExactly(Estimate.exactly(0.5), Estimate.exactly(1));
    }

    @Test
    void leavesOutThePeersContainerOnRequest() {
        assertThat(new Standings(RESULTS, true)
                        .ratio(Codec.LAPWING, RIVAL, PEAQ_BASIC)
                        .low())
                .isCloseTo(Math.sqrt(2), within(1e-12));
    }

    @Test
    void refusesACodecThatMissedAClip() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Standings(RESULTS.subList(0, 5), false))
                .withMessageContaining("opus at 64.0 has results for 1 of 2 clips");
    }

    @Test
    void printsTheFiguresForTheMetricsThatRan() {
        assertThat(Tables.of(standings, RIVAL).lines())
                .contains(
                        "| Size over Opus | PEAQ basic |",
                        "| Lapwing, pooled | 0.71 |",
                        "| Lapwing, median clip | 0.75 |",
                        "| Lapwing, weakest clip | 1.00 |",
                        "| Lapwing | 8,485 (5.0) | 8,485 |");
    }

    @Test
    void saysSoIfTheRivalWasNotMeasured() {
        assertThat(Tables.of(standings, Entry.parse("opus:64,96"))).contains("opus was not measured at [64.0, 96.0]");
    }
}
