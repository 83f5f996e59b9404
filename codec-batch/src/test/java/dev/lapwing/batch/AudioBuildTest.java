package dev.lapwing.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lapwing.Lapwing;
import dev.lapwing.StreamInfo;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AudioBuildTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();
    private Path in;
    private Path out;

    @BeforeEach
    void writeSources() throws IOException {
        in = folder.resolve("in");
        out = folder.resolve("out");
        Sources.wav(in.resolve("music/theme.wav"), 4000);
        Sources.wav(in.resolve("sfx/jump.wav"), 800);
        Files.writeString(in.resolve("README.it"), "Leggimi");
    }

    @Test
    void onlyWhatHasChangedIsEncodedAgain() throws IOException {
        assertThat(run(build())).matches("2 audio files, 19.3 kB to .*B \\(2 encoded\\)");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("music", "sfx");
        Files.setLastModifiedTime(in.resolve("sfx/jump.wav"), FileTime.fromMillis(0));
        assertThat(run(build())).endsWith("(0 encoded, 2 up to date)");
        Sources.wav(in.resolve("sfx/jump.wav"), 900);
        assertThat(run(build())).endsWith("(1 encoded, 1 up to date)");
        Files.delete(out.resolve("music/theme.lpw"));
        assertThat(run(build())).endsWith("(1 encoded, 1 up to date)");
        assertThat(run(build().options("sfx/**", Map.of("quality", "3")))).endsWith("(1 encoded, 1 up to date)");
        assertThat(Lapwing.info(out.resolve("sfx/jump.lpw")).frames()).isEqualTo(900);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aRemovedSourceTakesOnlyItsOwnOutputAlong() throws IOException {
        run(build());
        Path foreign = Files.writeString(out.resolve("other.lpw"), "not ours");
        Path edited = Files.writeString(out.resolve("music/theme.lpw"), "edited");
        Files.delete(in.resolve("sfx/jump.wav"));
        assertThat(run(build().exclude("music/"))).endsWith("1 removed)");
        assertThat(out.resolve("sfx")).doesNotExist();
        assertThat(foreign).hasContent("not ours");
        assertThat(edited).hasContent("edited");
        assertThat(warnings).singleElement().asString().contains("theme.lpw", "was changed");
    }

    @Test
    void privateMetadataIsLeftOutInOneLine() throws IOException {
        Metadata tags = Metadata.builder()
                .addTag("location", "+48.8577+002.2950/")
                .addTag("title", "A")
                .build();
        for (String name : List.of("a", "b", "all", "none")) {
            Sources.wav(in.resolve(name + ".wav"), 800, tags);
        }
        run(build().options("all.wav", Map.of("metadata", "all")).options("none.wav", Map.of("metadata", "none")));
        assertThat(Lapwing.info(out.resolve("a.lpw")).metadata().tags()).containsOnlyKeys("title");
        assertThat(Lapwing.info(out.resolve("all.lpw")).metadata().tags()).containsOnlyKeys("title", "location");
        assertThat(Lapwing.info(out.resolve("none.lpw")).metadata().tags()).isEmpty();
        assertThat(warnings).singleElement().asString().contains("2 files", "location");
    }

    @Test
    void soundThatIsLeftOutIsNamedUnlessItIsExcluded() throws IOException {
        Sources.wav(in.resolve(".old/a.wav"), 800);
        Sources.wav(in.resolve(".b.wav"), 800);
        Files.writeString(in.resolve(".gitkeep"), "");
        Files.writeString(in.resolve("._c.lpw"), "attributes");
        Files.writeString(in.resolve("cut.webm"), "broken");
        assertThat(run(build())).startsWith("2 audio files");
        assertThat(warnings).hasSize(2);
        assertThat(warnings.get(0)).contains("cut.webm: left out");
        assertThat(warnings.get(1)).contains(".old", ".b.wav", "hidden").doesNotContain(".gitkeep", "._c");
        warnings.clear();
        run(build().exclude(".old/**").exclude("*.{wav,webm}"));
        assertThat(warnings).isEmpty();
    }

    @Test
    void laterRulesOverrideEarlierOnes() throws IOException {
        run(build().options("**", Map.of("downmix", "mono", "loop", "all", "bitrate", "20", "effort", "2"))
                .options("{music,jingles}/*.wav", Map.of("downmix", "none", "loop", "0.1..0.4", "quality", "4")));
        StreamInfo theme = Lapwing.info(out.resolve("music/theme.lpw"));
        StreamInfo jump = Lapwing.info(out.resolve("sfx/jump.lpw"));
        assertThat(theme.format().channels()).isEqualTo(2);
        assertThat(theme.metadata().loops()).containsExactly(Loop.of(800, 3200));
        assertThat(jump.format().channels()).isEqualTo(1);
        assertThat(jump.metadata().loops()).containsExactly(Loop.of(0, 800));
    }

    @Test
    void theBytesAreTheLibrarys() throws IOException {
        run(build());
        AudioFiles.encode(in.resolve("music/theme.wav"), folder.resolve("theme.lpw"));
        assertThat(out.resolve("music/theme.lpw")).hasSameBinaryContentAs(folder.resolve("theme.lpw"));
    }

    @Test
    void badFilesAreNamedAndTheRestIsKept() throws IOException {
        Path empty = Files.writeString(in.resolve("empty.wav"), "");
        assertThatIOException().isThrownBy(() -> run(build())).withMessageContaining("empty.wav: is empty");
        Files.delete(empty);
        assertThat(run(build())).endsWith("(0 encoded, 2 up to date)");
    }

    @Test
    void theBudgetCountsWhatIsUpToDateToo() throws IOException {
        run(build());
        long bytes = Files.size(out.resolve("music/theme.lpw")) + Files.size(out.resolve("sfx/jump.lpw"));
        run(build().budget(Long.toString(bytes)));
        assertThatIOException()
                .isThrownBy(() -> run(build().budget(Long.toString(bytes - 1))))
                .withMessageContaining("1 B over the budget");
    }

    @Test
    void aMasterIsPreferredToALossyFileOfItsName() throws IOException {
        Files.writeString(in.resolve("sfx/jump.ogg"), "OggS");
        assertThat(run(build())).startsWith("2 audio files");
        assertThat(warnings).singleElement().asString().containsSubsequence("jump.ogg", "in favour of", "jump.wav");
    }

    @Test
    void oneSoundInTwoFormatsPassesAndTwoSoundsFail() throws IOException {
        Path twin = Files.copy(in.resolve("sfx/jump.wav"), in.resolve("sfx/jump.wave"));
        assertThat(run(build())).startsWith("2 audio files");
        assertThat(warnings).singleElement().asString().contains("jump.wave", "in favour of");
        Sources.wav(twin, 8000);
        assertThatIOException().isThrownBy(() -> run(build())).withMessageContaining("same output name");
        Files.delete(twin);
        Path other = Files.copy(Path.of("../codec-io/src/test/resources/ogg/mono-8k.ogg"), in.resolve("sfx/jump.ogg"));
        assertThatIOException()
                .isThrownBy(() -> run(build()))
                .withMessageContainingAll("jump.ogg: is another sound", "jump.wav");
        AudioFiles.encode(other, folder.resolve("other.lpw"));
        Files.delete(in.resolve("sfx/jump.wav"));
        AudioFiles.decode(folder.resolve("other.lpw"), in.resolve("sfx/jump.wav"));
        assertThat(run(build())).startsWith("2 audio files");
    }

    @Test
    void aStrictBuildFailsOnEveryWarningEveryTime() throws IOException {
        run(build().strict(true));
        assertThatIOException()
                .isThrownBy(() -> run(build().strict(true).options("*.ogg", Map.of())))
                .withMessageContaining("matches no audio");
        Map<String, String> tooLoud = Map.of("loudness", "0");
        run(build().options("sfx/**", tooLoud));
        for (int again = 0; again < 2; again++) {
            assertThatIOException()
                    .isThrownBy(() -> run(build().strict(true).options("sfx/**", tooLoud)))
                    .withMessageContainingAll("jump.wav", "would clip");
        }
        assertThat(warnings).hasSize(1);
    }

    @Test
    void aLaterRuleGivesBackTheSourcesRate() throws IOException {
        run(build().options("**", Map.of("rate", "16000", "cue", "0.05=a\n0.1"))
                .options("sfx/**", Map.of("rate", "source")));
        assertThat(Lapwing.info(out.resolve("music/theme.lpw")).frames()).isEqualTo(8000);
        assertThat(Lapwing.info(out.resolve("sfx/jump.lpw")).frames()).isEqualTo(800);
        assertThat(Lapwing.info(out.resolve("sfx/jump.lpw")).metadata().cues()).hasSize(2);
    }

    @Test
    void theClosingLineSaysIfTheTotalGrew() throws IOException {
        Sources.wav(in.resolve("tick.wav"), 1);
        assertThat(run(build().exclude("*/*"))).endsWith("larger than the sources");
    }

    @Test
    void anEarlierResultBesideItsSourceIsLeftOut() throws IOException {
        Files.writeString(in.resolve("sfx/jump.lpw"), "macL");
        assertThat(run(build())).endsWith("(2 encoded)");
        assertThat(warnings).singleElement().asString().containsSubsequence("jump.lpw", "jump.wav", "in its place");
    }

    @Test
    void repeatsGoByPatternAndMayClashWithAnotherRule() throws IOException {
        run(build());
        assertThat(run(build().options("sfx/**", Map.of("repeats", "true")))).endsWith("(1 encoded, 1 up to date)");
        run(build().options("sfx/**", Map.of("repeats", "true", "format-version", "2")));
        assertThat(Lapwing.info(out.resolve("sfx/jump.lpw")).version()).isEqualTo(2);
        AudioBuild clashing =
                build().options("**", Map.of("format-version", "1")).options("sfx/**", Map.of("repeats", "true"));
        assertThatIllegalArgumentException().isThrownBy(() -> run(clashing)).withMessageContaining("sfx/jump.wav");
    }

    @Test
    void outputsMaySitAmongTheSources() throws IOException {
        for (out = in.resolve("made"); out.startsWith(in); out = out.getParent()) {
            assertThat(run(build())).contains("(2 encoded");
            assertThat(run(build())).endsWith("(0 encoded, 2 up to date)");
        }
    }

    @Test
    void mistakesInTheRulesAreNamed() throws IOException {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> build().options("sfx/**", Map.of("quality", "11")))
                .withMessageContainingAll("sfx/**", "0 to 10");
        assertThatIllegalArgumentException().isThrownBy(() -> build().exclude("{a"));
        run(build().options("*.wav", Map.of("quality", "1")));
        assertThat(warnings).singleElement().asString().contains("*.wav matches no audio");
    }

    @ParameterizedTest
    @CsvSource({
        "**/*.wav, a.wav, true",
        "**/*.wav, a/b/c.wav, true",
        "*.wav, a/b.wav, false",
        "a/**, ab/c, false",
        "a/, a/b/c, true",
        "a?c, a/c, false",
        "[a].wav, [a].wav, true",
        "'*.{ogg,wav}', a.ogg, true",
        "a.b, axb, false"
    })
    void patternsAreAnts(String pattern, String path, boolean matches) {
        assertThat(new Glob(pattern).matches(path)).isEqualTo(matches);
    }

    private AudioBuild build() {
        return new AudioBuild(in, out, folder.resolve("state/ledger"));
    }

    private String run(AudioBuild build) throws IOException {
        return build.run(warnings::add);
    }
}
