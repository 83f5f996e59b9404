package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static dev.lapwing.cli.Run.piped;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.batch.AudioBuild;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SoundFonts, and sets of samples that a text describes. */
class FontsTest {
    private static final Path FLAC = Path.of("../codec-io/src/test/resources/ogg/mono-8k.flac");
    private static final Path OGG = Path.of("../codec-io/src/test/resources/ogg/mono-8k.ogg");

    @TempDir
    Path folder;

    private Path in;
    private Path font;

    @BeforeEach
    void addFont() throws IOException {
        in = Files.createDirectory(folder.resolve("in"));
        font = Files.copy(Path.of("../test-vectors/fonts/16-bit.sf2"), in.resolve("font.sf2"));
    }

    @Test
    void aFontGoesThroughEveryCommandAndItsOriginalIsSafe() throws IOException {
        Path coded = in.resolve("font.lpsf");
        assertThat(lapwing("encode", font, "--loop", "all").succeeds().err())
                .contains("do not apply: loop", "font.lpsf: ");
        assertThat(lapwing("info", coded).succeeds().out()).contains("Synthetic", "7, with 1 stereo pair", "128:0 Kit");
        assertThat(lapwing("info", coded, "--json").json().get("bytes").asLong())
                .isEqualTo(Files.size(coded));
        assertThat(lapwing("verify", in).succeeds().out()).contains("font.lpsf: ok");
        lapwing("decode", coded).failsWith("font.sf2", "may be an original");
        lapwing("encode", coded, "-o", folder.resolve("again")).failsWith("encoded already");
        assertThat(lapwing("decode", coded, "--start", "1", "-o", "-").err()).contains("decoded whole");
        assertThat(lapwing("decode", coded, "-o", "-").succeeds().bytes()).hasSize((int) Files.size(font));

        byte[] bytes = Files.readAllBytes(coded);
        Files.write(coded, Arrays.copyOf(bytes, bytes.length - 1));
        lapwing("verify", coded).failsWith("cut off");
        lapwing("info", coded).failsWith("cut off");
        lapwing("decode", coded, "-o", folder.resolve("back.sf2")).failsWith("cut off");
        assertThat(folder.resolve("back.sf2")).doesNotExist();
    }

    @Test
    void aFontGoesThroughPipes() throws IOException {
        Path coded = folder.resolve("piped.lpsf");
        piped(Files.readAllBytes(font), "encode", "-", "-o", coded).succeeds();
        byte[] bytes = lapwing("encode", font, "-o", "-").succeeds().bytes();
        assertThat(coded).hasBinaryContent(bytes);
        assertThat(piped(bytes, "info", "-").succeeds().out()).contains("Synthetic");
        piped(bytes, "verify", "-").succeeds();
        piped(bytes, "decode", "-", "-o", folder.resolve("piped.sf2")).succeeds();
        assertThat(folder.resolve("piped.sf2")).hasSize(Files.size(font));
    }

    @Test
    void aFolderHasItsFontsEncodedOnlyWhenAsked() throws IOException {
        Files.copy(FLAC, in.resolve("font.flac"));
        assertThat(lapwing("encode", in, "-o", folder.resolve("plain"))
                        .succeeds()
                        .err())
                .contains("--fonts would also encode 1 font");
        assertThat(folder.resolve("plain/font.sf2")).hasSameBinaryContentAs(font);
        lapwing("encode", in, "--fonts", "-o", folder.resolve("all.zip")).succeeds();
        lapwing("decode", folder.resolve("all.zip"), "-o", folder.resolve("back"))
                .succeeds();
        assertThat(folder.resolve("back/font.sf2")).hasSize(Files.size(font));
        assertThat(folder.resolve("back/font.wav")).exists();
        assertThat(Files.mismatch(folder.resolve("back/font.sf2"), font)).isNotNegative();
    }

    @Test
    void aBuildHasItsFontsEncodedOnlyWhenAsked() throws IOException {
        Path out = folder.resolve("out");
        Files.copy(Path.of("../test-vectors/fonts/24-bit.lpsf"), in.resolve("ready.lpsf"));
        List<String> warnings = new ArrayList<>();
        AudioBuild build = new AudioBuild(in, out, folder.resolve("a.ledger"));
        build.run(warnings::add);
        assertThat(out.resolve("ready.lpsf")).exists();
        assertThat(out.resolve("font.lpsf")).doesNotExist();
        assertThat(warnings).singleElement().asString().contains("font.sf2", "fonts");
        build.options("*.sf2", Map.of("fonts", "true", "quality", "2")).run(warnings::add);
        assertThat(out.resolve("font.lpsf"))
                .hasBinaryContent(
                        lapwing("encode", font, "--quality", "2", "-o", "-").bytes());
        assertThat(warnings).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"coded", "coded.zip"})
    void aSetLoadsAgain(String coded) throws IOException {
        Files.createDirectories(in.resolve("Samples/pp"));
        for (String name : List.of("Samples/C 4.flac", "Samples/pp/d.1.FLAC", "Samples/e.flac")) {
            Files.copy(FLAC, in.resolve(name));
        }
        Files.copy(OGG, in.resolve("Samples/f.ogg"));
        Map<String, String> texts = Map.of(
                "a.sfz",
                "// \u00e9t\u00e9\r\n#define $EXT {flac}\n#define $LOSSY ogg\n<control> default_path=Samples\\\n#include \"keys.txt\"\n"
                        + "<region>key=60 sample=c 4.{flac} volume=1.5<region> sample=f.ogg\n"
                        + "<region> sample=$DIR/d.1.{FLAC}// soft\n<region> sample=e.$EXT\n<region> sample=gone.flac",
                "keys.txt",
                "<region> sample=../Samples/e.{flac}",
                "notes.txt",
                "master=Samples/e.flac",
                "b.organ",
                "[Rank001]\r\nPipe001=.\\Samples\\C 4.{flac}\r\nPipe001Release001=Samples\\pp\\d.1.{FLAC} ;short\r\n");
        for (var text : texts.entrySet()) {
            Files.writeString(in.resolve(text.getKey()), text.getValue().replaceAll("[{}]", ""), ISO_8859_1);
        }
        lapwing("encode", in, "-o", folder.resolve(coded)).succeeds();
        lapwing("decode", folder.resolve(coded), "-o", folder.resolve("back")).succeeds();
        for (var text : texts.entrySet()) {
            assertThat(Files.readString(folder.resolve("back").resolve(text.getKey()), ISO_8859_1))
                    .isEqualTo(text.getValue().replaceAll("\\{\\w+}", "wav"));
        }
        assertThat(folder.resolve("back/Samples/pp/d.1.wav")).exists();
    }

    @ParameterizedTest
    @CsvSource({"NFC, NFD, UTF-8", "NFD, NFC, UTF-8", "NFD, NFC, ISO-8859-1"})
    void aSampleIsFoundHoweverItsAccentsAreWritten(Form ofFile, Form inText, Charset charset) throws IOException {
        String name = "Fl\u00fbte c\u00e9leste";
        String line = "Pipe001=" + Normalizer.normalize(name, inText);
        Path set = folder.resolve("set.zip");
        try (FileSystem zip = FileSystems.newFileSystem(set, Map.of("create", true))) {
            Files.copy(FLAC, zip.getPath(Normalizer.normalize(name, ofFile) + ".flac"));
            Files.writeString(zip.getPath("a.organ"), line + ".flac", charset);
        }
        lapwing("encode", set, "-o", folder.resolve("coded.zip")).succeeds();
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("coded.zip"))) {
            assertThat(Files.readString(zip.getPath("a.organ"), charset)).isEqualTo(line + ".wav");
        }
    }

    @Test
    void aSetThatWasEncodedWithItsOldTextLoadsAgain() throws IOException {
        lapwing("encode", FLAC, "-o", in.resolve("c.lpw")).succeeds();
        Files.writeString(in.resolve("a.sfz"), "<region> sample=c.flac");
        lapwing("decode", in, "-o", folder.resolve("back")).succeeds();
        assertThat(folder.resolve("back/a.sfz")).hasContent("<region> sample=c.wav");
        assertThat(lapwing("decode", in, "-o", folder.resolve("back"))
                        .succeeds()
                        .err())
                .contains("0 files decoded");
    }
}
