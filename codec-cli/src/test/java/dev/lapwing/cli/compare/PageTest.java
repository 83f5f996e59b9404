package dev.lapwing.cli.compare;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.compare.Audition.AudioPacker;
import dev.lapwing.model.Metadata;
import dev.lapwing.vectors.signals.Signals;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What goes into the page. {@code .ci/report} tries it in a browser. */
class PageTest {
    private static final int RATE = 8000;

    private Wavs wavs;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        wavs = new Wavs(folder, RATE);
    }

    @Test
    void longAudioGivesItsWorstPartAndShrinksToFit() throws IOException {
        float[] original = Signals.lasting(80, RATE).pinkNoise(0.05, 1);
        float[] coded = original.clone();
        Wavs.addBurst(coded, 55, 0.2);
        Comparison comparison = wavs.compare(original, coded);

        String roomy = page(comparison, Page.DATA_BYTES);
        JsonNode excerpt = data(roomy).get("excerpt");
        assertThat(excerpt.get("frames").asInt()).isEqualTo(30 * RATE);
        assertThat(excerpt.get("start").asDouble() / RATE).isBetween(39.5, 40.5);
        assertThat(data(roomy).at("/versions/0/curve/db").size()).isBetween(512, 1024);

        int budget = roomy.length() * 3 / 4;
        String tight = page(comparison, budget);
        assertThat(tight.length()).isLessThan(budget + 50_000);
        assertThat(data(tight).at("/excerpt/frames").asInt()).isBetween(RATE, 25 * RATE);
        assertThat(data(tight).at("/versions/0/excerpt/worstMoments/0"))
                .isEqualTo(data(tight).at("/versions/0/worstMoments/0"));
    }

    @Test
    void blocksCoverTheChosenExcerptWithoutGaps() throws IOException {
        Path wav = wavs.write("a.wav", Signals.lasting(4, RATE).applause(0.5, 1));
        JsonNode data = data(lapwing("compare", wav, "--quality", "4", "--html", "-", "--start", "2.5")
                .succeeds()
                .out());

        assertThat(data.at("/excerpt/start").asInt()).isEqualTo(20_000);
        JsonNode blocks = data.at("/versions/0/excerpt/blocks");
        int next = blocks.at("/0/0").asInt();
        assertThat(next).isBetween(20_000 - 8192, 20_000);
        for (JsonNode block : blocks) {
            assertThat(block.get(0).asInt()).isEqualTo(next);
            next += block.get(1).asInt();
        }
        assertThat(next).isGreaterThanOrEqualTo(4 * RATE);
    }

    @Test
    void tagsStayTextAndFoldersStayPrivate() throws IOException {
        String title = "</script><!--<b>\n@include text.js\n\"é\"";
        Path wav = wavs.write("a.wav", Metadata.builder().addTag("title", title).build(), new float[10]);
        String page = lapwing("compare", wav, wav, "--html", "-").succeeds().out();
        assertThat(page).doesNotContain("<!--<b>", wavs.folder().toString());
        assertThat(data(page).at("/tags/0").asText()).isEqualTo(title);
    }

    @Test
    void replacesNothingUnaskedAndLeavesNothingOnFailure() throws IOException {
        Path wav = wavs.write("a.wav", new float[10]);
        Path page = wavs.folder().resolve("page.html");
        lapwing("compare", wav, wav, "--html", page, "--start", "1").failsWith("a.wav", "past its end");
        assertThat(wavs.folder().toFile().list()).containsExactly("a.wav");
        lapwing("compare", wav, wav, "--html", wav, "--force").failsWith("is also");
        Files.writeString(page, "mine");
        lapwing("compare", wav, wav, "--html", page).failsWith("page.html", "--force");
        assertThat(page).hasContent("mine");
        lapwing("compare", wav, wav, "--html", page, "--force").succeeds();
        assertThat(Files.readString(page)).startsWith("<!doctype html>");
    }

    @Test
    void sixteenBitSamplesAreNotRounded() {
        assertThat(new AudioPacker(1).step()).isEqualTo(1.0 / 32768);
        assertThat(new AudioPacker(0.51).step()).isEqualTo(1.0 / 32768);
        assertThat(new AudioPacker(0.5).step()).isEqualTo(0.5 / 32768);
    }

    private static String page(Comparison comparison, long budget) throws IOException {
        var out = new ByteArrayOutputStream();
        try (var scratch = Scratch.temporary()) {
            Page.of(List.of(comparison), null, budget, scratch).writeTo(out);
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    private static JsonNode data(String page) throws IOException {
        int start = page.indexOf('{', page.indexOf("id=\"report\""));
        return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script>", start)));
    }
}
