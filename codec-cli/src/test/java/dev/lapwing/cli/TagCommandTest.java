package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lapwing.model.Metadata;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TagCommandTest {
    @TempDir
    Path folder;

    private Path lpw;

    @BeforeEach
    void encode() throws IOException {
        Metadata tags = Metadata.builder()
                .addTag("artist", "Old")
                .addTag("comment", "x")
                .addTag("title", "Kept")
                .build();
        lpw = Clips.encoded(folder, Clips.wav(Clips.STEREO, Clips.music(0.5), tags));
    }

    @Test
    void editsTagsAndLeavesTheAudio() throws IOException {
        float[][] before = Clips.samples(Clips.decoded(lpw));
        lapwing("tag", lpw, "--set", "ARTIST=Ann", "--set", "artist=Bo=b", "--remove", "Comment")
                .succeeds();
        assertThat(lapwing("tag", lpw).succeeds().out().lines())
                .containsExactlyInAnyOrder("title=Kept", "artist=Ann", "artist=Bo=b");
        assertThat(info().at("/tags/artist")).hasToString("[\"Ann\",\"Bo=b\"]");
        assertThat(Clips.samples(Clips.decoded(lpw))).isDeepEqualTo(before);
    }

    @Test
    void aCoverReplacesTheLastOne() throws IOException {
        Path image = folder.resolve("cover.png");
        ImageIO.write(new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB), "png", image.toFile());
        lapwing("tag", lpw, "--picture", image).succeeds();
        lapwing("tag", lpw, "--picture", image).succeeds();
        assertThat(info().get("pictures").findValuesAsText("mimeType")).containsExactly("image/png");
        lapwing("tag", lpw, "--remove-pictures").succeeds();
        assertThat(info().get("pictures")).isEmpty();
    }

    @Test
    void aFailedEditChangesNothing() throws IOException {
        byte[] before = Files.readAllBytes(lpw);
        lapwing("tag", lpw, "--set", "a=b", "--picture", folder.resolve("gone.png"))
                .failsWith("gone.png");
        lapwing("tag", lpw, "--set", "a=" + "b".repeat(2 << 20)).failsWith("clip.lpw", "limit");
        assertThat(lpw).hasBinaryContent(before);
        assertThat(Clips.tree(folder)).containsExactly("clip.lpw");
    }

    @Test
    void infoKeepsControlCharactersFromTheTerminal() throws IOException {
        String title = "a\033[2J\u009b\"\\\né";
        lapwing("tag", lpw, "--set", "title=" + title).succeeds();
        assertThat(lapwing("info", lpw).out()).contains("title=a\\u001b[2J\\u009b\"\\\\né");
        assertThat(lapwing("info", lpw, "--json").out()).doesNotContain("\033", "\u009b");
        assertThat(info().at("/tags/title/0").asText()).isEqualTo(title);
    }

    @Test
    void infoIsTheSameFromAPipe() throws IOException {
        JsonNode info = info();
        assertThat(info.get("channels").asInt()).isEqualTo(2);
        assertThat(info.get("frames").asInt()).isEqualTo(8000);
        assertThat(info.get("bitrate").asLong()).isBetween(Files.size(lpw) * 15, Files.size(lpw) * 16);
        assertThat(Run.piped(Files.readAllBytes(lpw), "info", "-", "--json").json())
                .isEqualTo(info);
    }

    private JsonNode info() throws IOException {
        return lapwing("info", lpw, "--json").succeeds().json();
    }
}
