package dev.lapwing.io.derived;

import dev.lapwing.io.bytes.Fields;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Edits a chunk of XML as text. A parser would refuse what many recorders write, and reformat the rest. */
final class Xml {
    private static final int LONGEST_NUMBER = 18;

    private final String id;
    private final StringBuilder text;

    Xml(Chunk chunk) {
        id = chunk.id();
        text = new StringBuilder(Fields.latin1(chunk.data().asBuffer()));
    }

    boolean has(String name) {
        return text.indexOf(name) >= 0;
    }

    Xml remove(List<String> elements) {
        for (String name : elements) {
            int start = text.indexOf("<" + name + ">");
            int end = text.indexOf("</" + name + ">", start);
            if (start >= 0 && end >= 0) {
                text.delete(start, end + name.length() + "</>".length());
            }
        }
        return this;
    }

    /** Sets an element that holds a number, if there is one. */
    Xml set(String name, long value) {
        Matcher number = number(name);
        if (number.find() && Long.parseLong(number.group(1)) != value) {
            text.replace(number.start(1), number.end(1), Long.toString(value));
        }
        return this;
    }

    /** Changes a number whose halves of 32 bits stand in two elements. */
    Xml change(String high, String low, LongUnaryOperator change) {
        long value = change.applyAsLong((get(high) << 32) + get(low));
        return number(high).find() ? set(high, value >>> 32).set(low, value & 0xFFFFFFFFL) : set(low, value);
    }

    Chunk toChunk() {
        return new Chunk(id, Bytes.of(text.toString().getBytes(StandardCharsets.ISO_8859_1)));
    }

    private long get(String name) {
        Matcher number = number(name);
        return number.find() ? Long.parseLong(number.group(1)) : 0;
    }

    private Matcher number(String name) {
        return Pattern.compile("<" + name + ">\\s*([0-9]{1," + LONGEST_NUMBER + "})\\s*<")
                .matcher(text);
    }
}
