package dev.lapwing.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lapwing.cli.common.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One run of the command in this process, and what came of it. */
public record Run(int status, byte[] bytes, String err) {
    public static Run lapwing(Object... args) {
        return piped(new byte[0], args);
    }

    public static Run piped(byte[] stdin, Object... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        int status = Main.run(new Terminal(new ByteArrayInputStream(stdin), out, err, stream -> false), words(args));
        return new Run(status, out.toByteArray(), err.toString(StandardCharsets.UTF_8));
    }

    static String[] words(Object... args) {
        return Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    }

    public String out() {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    public JsonNode json() throws IOException {
        return new ObjectMapper().readTree(bytes);
    }

    public Run succeeds() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Checks for a non-zero status and one line on stderr that holds all the given parts. */
    public Run failsWith(String... parts) {
        assertThat(status).as(err).isNotZero();
        assertThat(err).hasLineCount(1).startsWith("lapwing: ").contains(parts).doesNotContain("Exception");
        return this;
    }
}
