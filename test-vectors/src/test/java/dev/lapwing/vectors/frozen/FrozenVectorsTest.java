package dev.lapwing.vectors.frozen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FrozenVectorsTest {
    static final Path ROOT = Path.of("frozen");

    private static final int[] LADDER = {
        0, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096, 6144, 8192
    };
    private static final Map<FrozenVector, Decoding> BY_REFERENCE = new HashMap<>();
    private static final Set<String> IN_INTACT = new HashSet<>();
    private static final Set<String> IN_DAMAGED = new HashSet<>();

    static List<FrozenVector> vectors() throws IOException {
        return FrozenVector.allIn(ROOT);
    }

    @BeforeAll
    static void decodeOnce() throws IOException {
        for (FrozenVector vector : vectors()) {
            Decoding decoding = Decoding.byReference(vector.stream());
            BY_REFERENCE.put(vector, decoding);
            (vector.outcome() == Outcome.INTACT ? IN_INTACT : IN_DAMAGED).addAll(decoding.features());
        }
    }

    @ParameterizedTest
    @MethodSource("vectors")
    void theLibraryMatches(FrozenVector vector) throws IOException {
        assertMatches(Decoding.byLibrary(vector.stream()), vector);
    }

    @ParameterizedTest
    @MethodSource("vectors")
    void theReferenceDecoderMatches(FrozenVector vector) throws IOException {
        assertMatches(BY_REFERENCE.get(vector), vector);
    }

    @Test
    void theyCoverEveryBlockSizeAndOverlap() {
        assertCovers("block", IntStream.of(LADDER).filter(size -> size >= 128));
        assertCovers("overlap", IntStream.of(LADDER));
        assertCovers("packet overlap", IntStream.of(0, 32, 128, 8192));
    }

    @Test
    void theyCoverEveryCodingTool() {
        assertCovers("trellis", IntStream.of(0, 1));
        assertCovers("groups", IntStream.of(1, 2, 4));
        assertCovers("situation", IntStream.range(0, 6));
        assertCovers("fill", IntStream.range(0, 12));
        assertCovers("level digits", IntStream.rangeClosed(0, 15));
        assertCovers("surround reflectors", IntStream.of(1, 2, 3, 4, 5, 11, 16));
        for (String group : List.of("pair", "surround")) {
            assertCovers(group + " first mode", IntStream.range(0, 4));
            assertCovers(group + " mode", IntStream.range(0, 4));
            assertCovers(group + " detail", IntStream.range(0, 5));
        }
        assertThat(IN_INTACT)
                .contains("empty payload", "silent axis", "silent bands", "no silent bands")
                .contains("patch", "several patches", "patch with ramps");
    }

    @Test
    void theyCoverEveryKindOfStream() {
        assertCovers("channels", IntStream.concat(IntStream.rangeClosed(1, 12), IntStream.of(17, 64)));
        assertCovers("rate", IntStream.of(1000, 44_100, 48_000, 384_000));
        assertCovers("source type", IntStream.range(0, 5));
        assertCovers("length", IntStream.of(0, 1));
        assertThat(IN_INTACT)
                .containsAll(Stream.of("TAGS", "PICT", "LOOP", "CUES", "NOTE", "RIFF", "RMAP", "demo")
                        .map(id -> "chunk " + id)
                        .toList())
                .contains("early chunk", "late chunk", "chunk between packets")
                .contains("length known", "length unknown", "index");
    }

    @Test
    void theyCoverPrediction() {
        assertCovers("version", IntStream.of(1, 2));
        assertCovers("sources", IntStream.range(0, 4));
        assertCovers("eighths", IntStream.range(0, 8));
        assertCovers("change", IntStream.range(0, 3));
        assertCovers("mode", IntStream.range(0, 29));
        assertThat(IN_INTACT)
                .contains("same sources", "new lag", "known lag", "source across packets", "later section");
        assertThat(IN_DAMAGED)
                .contains("source lost", "source ahead", "source outside the section", "source not kept")
                .contains("history understated");
    }

    @Test
    void theyCoverEveryRuleOfSalvage() {
        assertThat(IN_DAMAGED)
                .contains("header from the trailer", "bytes skipped", "record skipped", "packet passed over")
                .contains("malformed packet", "length from the trailer", "length from the header", "cut off")
                .contains("no trailer", "bytes after the trailer");
    }

    @Test
    void theyTakeLessThanThreeMegabytes() throws IOException {
        try (Stream<Path> files = Files.walk(ROOT)) {
            assertThat(files.filter(Files::isRegularFile)
                            .mapToLong(file -> file.toFile().length())
                            .sum())
                    .isLessThan(3_000_000);
        }
    }

    private static void assertMatches(Decoding actual, FrozenVector vector) throws IOException {
        assertThat(actual.outcome()).isEqualTo(vector.outcome());
        assertThat(actual.output().distanceTo(vector.expected().output())).isLessThanOrEqualTo(1);
    }

    private static void assertCovers(String field, IntStream values) {
        assertThat(IN_INTACT)
                .containsAll(values.mapToObj(value -> field + " " + value).toList());
    }
}
