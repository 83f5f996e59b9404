package dev.lapwing.io;

import static dev.lapwing.io.Forge.be;
import static dev.lapwing.io.Forge.chunk;
import static dev.lapwing.io.Forge.flacWith;
import static dev.lapwing.io.Forge.flacWithComments;
import static dev.lapwing.io.Forge.frame;
import static dev.lapwing.io.Forge.id3;
import static dev.lapwing.io.Forge.info;
import static dev.lapwing.io.Forge.le;
import static dev.lapwing.io.Forge.wavWith;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Limits;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a source holds besides, its audio is encoded, with as much of the rest as fits. */
class OversizeMetadataTest {
    private static final int MEGABYTE = 1 << 20;

    @TempDir
    Path folder;

    @Test
    void aHugePictureCostsOnlyItself() throws IOException {
        Metadata kept = encoded(flacWith(6, picture(13 * MEGABYTE)), "pictures");
        assertThat(kept.pictures()).isEmpty();
        byte[] tag = tag(frame("APIC", 0, "\0image/png\0\3\0", new byte[13 * MEGABYTE]), frame("TIT2", 0, "\0T"));
        assertThat(encoded(wavWith(tag), "pictures").tag("title")).contains("T");
    }

    @Test
    void picturesYieldToAllElse() throws IOException {
        Object[] pictures = IntStream.range(0, 3)
                .mapToObj(i -> frame("APIC", 0, "\0image/png\0\3\0", i, new byte[5 * MEGABYTE]))
                .toArray();
        Metadata kept = encoded(wavWith(tag(pictures), chunk("iXML", new byte[2 * MEGABYTE])), "pictures");
        assertThat(kept.pictures()).hasSize(2);
        assertThat(kept.sourceChunks()).hasSize(1);
    }

    @Test
    void aPictureInATagMayBeLongerThanAText() throws IOException {
        String tag = "METADATA_BLOCK_PICTURE=" + Base64.getEncoder().encodeToString(picture(2 * MEGABYTE));
        Metadata metadata = Reading.of(flacWithComments(tag)).isQuiet().metadata();
        assertThat(metadata.pictures()).hasSize(1);
        assertThat(metadata.tags()).isEmpty();
    }

    @Test
    void thousandsOfValuesDoNotPushOutTheTitle() throws IOException {
        String[] tags = IntStream.rangeClosed(0, 5000)
                .mapToObj(i -> i < 5000 ? "A=" + i : "TITLE=T")
                .toArray(String[]::new);
        Metadata kept = encoded(flacWithComments(tags), "tags");
        assertThat(kept.tag("title")).contains("T");
        assertThat(kept.tags().get("a")).hasSize(Limits.MAX_TAGS - 1);
    }

    @Test
    void aLongTextCostsOnlyItself() throws IOException {
        byte[] file = wavWith(info("ICMT", "x".repeat(Limits.MAX_TEXT_BYTES + 1)), info("INAM", "T"));
        assertThat(encoded(file, "tags").tags()).containsOnlyKeys("title");
        byte[] label = chunk("LIST", "adtl", chunk("labl", 0, "x".repeat(Limits.MAX_TEXT_BYTES + 1)));
        assertThat(encoded(wavWith(chunk("cue ", 1, new byte[24]), label), "labels")
                        .cues())
                .containsExactly(Cue.of(0, ""));
    }

    @Test
    void textsMustFitTogether() throws IOException {
        String[] tags = IntStream.range(0, 14)
                .mapToObj(i -> "K" + i + "=" + "x".repeat(1_000_000))
                .toArray(String[]::new);
        assertThat(encoded(flacWithComments(tags), "tags").tags()).hasSize(12);
    }

    @Test
    void cuesLoopsAndChunksAreCounted() throws IOException {
        int cues = Limits.MAX_CUES + 1;
        assertThat(encoded(wavWith(chunk("cue ", cues, new byte[24 * cues])), "cues")
                        .cues())
                .hasSize(Limits.MAX_CUES);
        Object[] loops = IntStream.rangeClosed(0, Limits.MAX_LOOPS)
                .mapToObj(i -> le(i, 0, 10, 99, 0, 0))
                .toArray();
        assertThat(encoded(wavWith(chunk("smpl", new byte[28], loops.length, 0, le(loops))), "loops")
                        .loops())
                .hasSize(Limits.MAX_LOOPS);
        Object[] chunks = IntStream.rangeClosed(0, Limits.MAX_CHUNKS)
                .mapToObj(i -> chunk("iXML", i))
                .toArray();
        assertThat(encoded(wavWith(chunks), "chunks").sourceChunks()).hasSizeBetween(1000, Limits.MAX_CHUNKS);
    }

    private static byte[] picture(int size) {
        return be(3, 9, "image/png", new byte[20], size, new byte[size]);
    }

    private static byte[] tag(Object... frames) {
        return chunk("id3 ", id3(3, 0, frames));
    }

    private Metadata encoded(byte[] source, String leftOut) throws IOException {
        List<String> warnings = new ArrayList<>();
        Path lpw = folder.resolve("a.lpw");
        try (AudioInput in = AudioInput.open(
                        Files.write(folder.resolve("source"), source), Reading.EVERYTHING.withWarnings(warnings::add));
                OutputFile out = OutputFile.create(lpw, true)) {
            assertThat(AudioFiles.encode(in, out, EncoderOptions.DEFAULT, UnaryOperator.identity()))
                    .isEqualTo(200);
            out.commit();
        }
        assertThat(warnings).singleElement().asString().startsWith("has " + leftOut + " beyond the limits");
        return Lapwing.info(lpw).metadata();
    }
}
