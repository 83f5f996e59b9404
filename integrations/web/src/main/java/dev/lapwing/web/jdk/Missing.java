package dev.lapwing.web.jdk;

import dev.lapwing.EncoderOptions;
import dev.lapwing.web.teavm.Instead;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Methods that TeaVM lacks, as far as Lapwing uses them. If it comes to use another, the build fails and TeaVM names it. */
public final class Missing {
    private Missing() {}

    @Instead(Files.class)
    public static SeekableByteChannel newByteChannel(Path path, OpenOption... options) throws IOException {
        return new MemoryChannel(path, "r");
    }

    @Instead(File.class)
    public static Path toPath(File file) {
        return Path.of(file.getPath());
    }

    /** There are no threads to share the work with. */
    @Instead(EncoderOptions.class)
    public static EncoderOptions withExecutor(EncoderOptions options, @Nullable Executor executor) {
        return options;
    }

    @Instead(ByteBuffer.class)
    public static ByteBuffer slice(ByteBuffer buffer, int index, int length) {
        Objects.checkFromIndexSize(index, length, buffer.limit());
        return Mended.duplicate(buffer).position(index).limit(index + length).slice();
    }

    @Instead(FloatBuffer.class)
    public static FloatBuffer slice(FloatBuffer buffer, int index, int length) {
        Objects.checkFromIndexSize(index, length, buffer.limit());
        return buffer.duplicate().position(index).limit(index + length).slice();
    }

    @Instead(Integer.class)
    public static int parseUnsignedInt(String digits, int radix) {
        return (int) Long.parseLong(digits, radix);
    }

    @Instead(String.class)
    public static Stream<String> lines(String text) {
        List<String> lines = Arrays.asList(text.split("\r\n|\r|\n", -1));
        return lines.stream().limit(lines.size() - (lines.get(lines.size() - 1).isEmpty() ? 1L : 0));
    }

    @Instead(Matcher.class)
    public static Stream<MatchResult> results(Matcher matcher) {
        List<MatchResult> results = new ArrayList<>();
        while (matcher.find()) {
            results.add(matcher.toMatchResult());
        }
        return results.stream();
    }

    @Instead(Pattern.class)
    public static Predicate<String> asMatchPredicate(Pattern pattern) {
        return text -> pattern.matcher(text).matches();
    }

    @Instead(Base64.class)
    public static Base64.Decoder getMimeDecoder() {
        return Base64.getDecoder();
    }

    /** Only the MIME decoder is given a buffer, so this passes over line breaks and the like. */
    @Instead(Base64.Decoder.class)
    public static ByteBuffer decode(Base64.Decoder decoder, ByteBuffer text) {
        byte[] digits = new byte[text.remaining()];
        int count = 0;
        while (text.hasRemaining()) {
            byte next = text.get();
            if (next == '+' || next == '/' || (next > 0 && Character.isLetterOrDigit((char) next))) {
                digits[count++] = next;
            }
        }
        return ByteBuffer.wrap(decoder.decode(Arrays.copyOf(digits, count)));
    }
}
