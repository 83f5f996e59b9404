package dev.lapwing.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JsonTest {
    private static final ObjectMapper PARSER = new ObjectMapper();

    @Property(tries = 200, seed = "1")
    void anyTextComesBack(@ForAll String key, @ForAll String value) throws IOException {
        String json = new Json().put(key, List.of(value)).toString();
        assertThat(PARSER.readTree(json).get(key).get(0).asText()).isEqualTo(value);
        assertThat(json.chars().filter(Character::isISOControl)).containsOnly((int) '\n');
    }

    @Test
    void whatJsonLacksIsNull() throws IOException {
        Json json = new Json().put("a", Double.NaN).put("b", List.of(new Json().put("c", 1e-9), new Json()));
        assertThat(PARSER.readTree(json.toString())).hasToString("{\"a\":null,\"b\":[{\"c\":1.0E-9},{}]}");
    }
}
