package dev.lapwing.vectors.frozen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.error.NewerVersionException;
import java.io.IOException;
import java.nio.ByteBuffer;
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
import org.junit.jupiter.params.provider.ValueSource;

class FrozenVectorsTest {
    static final Path ROOT = Path.of("frozen");

    private static final int[] LADDER = {
        0, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048, 3072, 4096, 6144, 8192
    };
    private static final Map<FrozenVector, Decoding> BY_REFERENCE = new HashMap<>();
    private static final Set<String> IN_INTACT = new HashSet<>();
    private static final Set<String> IN_DAMAGED = new HashSet<>();

    /** Kept apart from the intact vectors of older versions, so that neither stands in for the other. */
    private static final Set<String> IN_VERSION_3 = new HashSet<>();

    static List<FrozenVector> vectors() throws IOException {
        return FrozenVector.allIn(ROOT);
    }

    @BeforeAll
    static void decodeOnce() throws IOException {
        for (FrozenVector vector : vectors()) {
            Decoding decoding = Decoding.byReference(vector.stream());
            BY_REFERENCE.put(vector, decoding);
            Set<String> intact = decoding.features().contains("version 3") ? IN_VERSION_3 : IN_INTACT;
            (vector.outcome() == Outcome.INTACT ? intact : IN_DAMAGED).addAll(decoding.features());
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
    void theyCoverEveryWayToCodeAPair() {
        assertVersion3Covers("class and parities", IntStream.range(0, 4 * 32));
        assertVersion3Covers("escape in class", IntStream.range(0, 32));
        assertVersion3Covers("escape digits", IntStream.rangeClosed(2, 14));
        assertVersion3Covers("largest index as", IntStream.of(-32_766, -32_765, 32_765, 32_766));
        assertVersion3Covers("start marker", IntStream.of(0, 7));
        // None, and enough to go round the library's ring of 2 KiB eight times.
        assertVersion3Covers("digits of pair bytes", IntStream.of(0, 15));
    }

    @Test
    void theyCoverEveryRuleOfLoudness() {
        assertVersion3Covers("loudness clamped to", IntStream.of(0, 8191));
        assertVersion3Covers("surprise", IntStream.of(-32, 127));
        assertVersion3Covers("level weights", IntStream.range(0, 6 * 3));
        assertVersion3Covers("longer block", IntStream.of(LADDER).filter(size -> size > 128));
        assertVersion3Covers("shorter block", IntStream.of(LADDER).filter(size -> size >= 128 && size < 8192));
        assertVersion3Covers("change of size class", IntStream.range(0, 3 * 3));
        assertVersion3Covers("grades", IntStream.range(0, 4 * 4));
        assertVersion3Covers("rise", IntStream.rangeClosed(-4, 4));
        assertThat(IN_VERSION_3)
                .contains("start", "resume", "band of one pair", "copy without a flag")
                .contains("silent axis", "no coded band", "last band coded", "last band not coded");
    }

    @Test
    void theyCoverTheOtherToolsInVersion3() {
        assertVersion3Covers("groups", IntStream.of(1, 2, 3));
        assertVersion3Covers("density", IntStream.range(0, 5));
        assertVersion3Covers("fill", IntStream.range(0, 12));
        assertVersion3Covers("sources", IntStream.range(0, 4));
        assertVersion3Covers("pair mode", IntStream.range(0, 4));
        assertVersion3Covers("surround mode", IntStream.range(0, 4));
        assertThat(IN_VERSION_3).contains("links stated", "no links stated", "patch");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "no start marker", "first state", "second state", "spare bits", "spare byte",
                "missing byte", "missing bits", "too many zeros", "too large an index", "trellis 1"
            })
    void eachFaultOfAPayloadInVersion3HasItsVector(String fault) {
        assertThat(featuresOfDamaged("pairs-" + fault.replace(' ', '-'))).contains("version 3", fault);
    }

    @Test
    void aRecordWithLinksIsUnknownInAStreamThatStatesNone() {
        assertThat(featuresOfDamaged("pairs-unstated-links"))
                .contains("version 3", "no links stated", "bytes skipped", "packet passed over");
    }

    @Test
    void aNewerVersionIsToldFromAMalformedHeader() throws IOException {
        assertRefusal("version-255", NewerVersionException.class, "255");
        assertRefusal("version-3", DamagedStreamException.class, "the header is malformed");
        assertRefusal("pairs-history-0", DamagedStreamException.class, "the header is malformed");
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

    private static void assertRefusal(String name, Class<?> type, String message) throws IOException {
        ByteBuffer stream = ByteBuffer.wrap(new FrozenVector(ROOT, Outcome.REFUSED, name).stream());
        assertThatThrownBy(() -> LapwingDecoder.open(stream)).isInstanceOf(type).hasMessageContaining(message);
    }

    private static Set<String> featuresOfDamaged(String name) {
        return BY_REFERENCE.get(new FrozenVector(ROOT, Outcome.DAMAGED, name)).features();
    }

    private static void assertCovers(String field, IntStream values) {
        assertThat(IN_INTACT).containsAll(features(field, values));
    }

    private static void assertVersion3Covers(String field, IntStream values) {
        assertThat(IN_VERSION_3).containsAll(features(field, values));
    }

    private static List<String> features(String field, IntStream values) {
        return values.mapToObj(value -> field + " " + value).toList();
    }
}
