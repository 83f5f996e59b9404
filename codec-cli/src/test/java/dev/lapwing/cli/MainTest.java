package dev.lapwing.cli;

import static dev.lapwing.cli.Run.lapwing;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lapwing.cli.common.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
    @TempDir
    Path folder;

    static Set<String> commands() {
        return Main.parser(Terminal.system(), "").getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasHelpWithAnExample(String command) {
        assertThat(lapwing(command, "--help").succeeds().out())
                .contains("Usage: lapwing " + command)
                .containsSubsequence("Examples:", "lapwing " + command);
    }

    @Test
    void onlyTheInvokedCommandIsBuilt() {
        assertThat(Main.parser(Terminal.system(), "info").getSubcommands()).containsOnlyKeys("info");
    }

    @Test
    void withoutArgumentsTheCommandsAreListed() {
        Run run = lapwing();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(commands());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            encdoe a                              | did you mean encode
            encode a --qualty 4                   | did you mean --quality or --quiet?
            encode a --fodce                      | --force
            encode a -quality=4                   | did you mean --quality
            encode                                | IN
            encode a --quality 11                 | quality
            encode a --quality NaN                | quality
            encode a --effort 10                  | effort
            encode a --quality 4 --bitrate 64     | not both
            encode a --bandwidth wide             | hertz or full
            encode a --threads 0                  | from 1 to
            encode a --loop 9:3                   | does not end after
            encode a --raw s16le                  | --raw-rate
            encode a --tag-charset klingon        | not a character set
            decode a --bits 12                    | 16, 24, 32 or float
            decode a --start 1:75                 | not a time
            decode a --start 1 --start-frame 1    | not both
            decode a --frames -1                  | negative
            decode a --loops often                | neither a count
            tag a --set title                     | KEY=VALUE
            """)
    void aWrongCommandLineGetsOneLine(String line, String message) {
        assertThat(lapwing((Object[]) line.split(" ")).failsWith(message).status())
                .isEqualTo(2);
    }

    @Test
    void manPageAndCompletionKnowTheOptions() {
        assertThat(lapwing("man").succeeds().out()).startsWith(".TH LAPWING 1").contains("\\fB\\-\\-salvage\\fR");
        assertThat(lapwing("completion").succeeds().out()).contains("--salvage");
    }

    @Test
    void aClosedPipeEndsQuietlyAndAFullDiskDoesNot() throws IOException {
        Path lpw = Clips.encoded(folder, Clips.wav(0.5));
        Run closed = withFailingStdout("Broken pipe", "decode", lpw, "-o", "-");
        assertThat(closed.err()).isEmpty();
        assertThat(closed.status()).isEqualTo(141);
        withFailingStdout("No space left on device", "info", lpw).failsWith("standard output: No space left");
    }

    @Test
    void audioIsNotSentToATerminal() throws IOException {
        Path lpw = Clips.encoded(folder, Clips.wav(0.1));
        var screen = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), screen, screen, stream -> true);
        assertThat(Main.run(terminal, Run.words("decode", lpw, "-o", "-"))).isEqualTo(1);
        assertThat(screen.toString()).hasLineCount(1).contains("standard output is a terminal");
    }

    @Test
    void demoLeavesThreeFilesAndNamesThem() throws IOException {
        String out = lapwing("demo", "-o", folder).succeeds().out();
        assertThat(Clips.tree(folder)).containsExactly("decoded.wav", "demo.lpw", "original.wav");
        assertThat(out)
                .contains(folder.resolve("demo.lpw").toString(), "kb/s")
                .containsPattern("ratio [2-5]\\d\\.\\d dB");
        lapwing("demo", "-o", folder).failsWith("original.wav", "--force");
    }

    private static Run withFailingStdout(String message, Object... args) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(message);
            }
        };
        var err = new ByteArrayOutputStream();
        int status =
                Main.run(new Terminal(InputStream.nullInputStream(), failing, err, stream -> false), Run.words(args));
        return new Run(status, new byte[0], err.toString());
    }
}
