package dev.lapwing.cli.font;

import dev.lapwing.batch.encode.FileWarnings;
import dev.lapwing.batch.encode.Fonts;
import dev.lapwing.batch.encode.Recipe;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.batch.Conversion.Written;
import dev.lapwing.cli.batch.Tally;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Output;
import dev.lapwing.cli.common.Scratch;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.common.Text;
import dev.lapwing.font.Directory;
import dev.lapwing.font.FontFile;
import dev.lapwing.font.Sf2Stream;
import dev.lapwing.font.Tables;
import dev.lapwing.model.Progress;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The font's side of each command. */
public final class FontCommands {
    /** Samples differ in rate, so the progress bar's speed is reckoned at the usual one. */
    private static final int USUAL_RATE = 44_100;

    private static final int BUFFER_BYTES = 1 << 16;

    private final Terminal terminal;

    public FontCommands(Terminal terminal) {
        this.terminal = terminal;
    }

    public Written encode(
            Input input,
            Output output,
            Recipe recipe,
            FileWarnings warnings,
            @Nullable Executor executor,
            IntFunction<Progress> progress)
            throws IOException {
        try (Scratch scratch = Scratch.temporary()) {
            Directory font = Fonts.encode(
                    recipe,
                    input.spooled(terminal, scratch).path(),
                    output.stream(),
                    executor,
                    progress.apply(USUAL_RATE),
                    warnings);
            return () -> new Tally(font.seconds(), audioBytes(font), output.size(), (double) streamBytes(font));
        }
    }

    public Written decode(Input input, Output output, IntFunction<Progress> progress) throws IOException {
        try (InputStream in = input.stream(terminal)) {
            FontFile font = new FontFile(in);
            Sf2Stream sf2 = font.decode();
            Progress bar = progress.apply(USUAL_RATE);
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count; (count = sf2.readNBytes(buffer, 0, buffer.length)) > 0; ) {
                output.stream().write(buffer, 0, count);
                bar.proceed(
                        Math.min(output.streamed(), sf2.audioBytes()) / Short.BYTES, sf2.audioBytes() / Short.BYTES);
            }
            return () -> new Tally(font.directory().seconds(), sf2.audioBytes(), output.size(), 0);
        }
    }

    /** Decodes all of a font, and throws at the first damage. */
    public void verify(Input input) throws IOException {
        try (InputStream in = input.stream(terminal)) {
            new FontFile(in).decode().transferTo(OutputStream.nullOutputStream());
        }
    }

    /** Whether a stream starts as a .lpsf does. It is left where it was. */
    public static boolean startsAsFont(BufferedInputStream in) throws IOException {
        in.mark(FontFile.MAGIC.length());
        String magic = new String(in.readNBytes(FontFile.MAGIC.length()), StandardCharsets.ISO_8859_1);
        in.reset();
        return magic.equals(FontFile.MAGIC);
    }

    /** Prints what a font holds: as JSON, or as its name and then rows of a label and a value. */
    public void describe(InputStream in, String name, boolean json, BiConsumer<String, String> row) throws IOException {
        FontFile file = new FontFile(in);
        long bytes = file.skipToEnd();
        Directory font = file.directory();
        Tables tables = font.tables();
        long pairs =
                font.streams().stream().filter(stream -> stream.channels() == 2).count();
        List<Integer> presets = IntStream.range(0, tables.presets().count())
                .boxed()
                .sorted(Comparator.comparing(tables::bank).thenComparing(tables::program))
                .toList();
        if (json) {
            terminal.println(new Json()
                    .put("fontVersion", FontFile.VERSION)
                    .put("name", tables.text("INAM"))
                    .put("bits", font.bits())
                    .put("samples", font.tracks().size())
                    .put("stereoPairs", pairs)
                    .put("seconds", font.seconds())
                    .put("bytes", bytes)
                    .put("decodedAudioBytes", audioBytes(font))
                    .put(
                            "presets",
                            presets.stream()
                                    .map(preset -> presetJson(tables, preset))
                                    .toList()));
            return;
        }
        terminal.println(name);
        row.accept("format", "Lapwing SoundFont version " + FontFile.VERSION);
        row.accept("name", tables.text("INAM"));
        row.accept("source", font.bits() + "-bit");
        row.accept("samples", font.tracks().size() + ", with " + Words.count(pairs, "stereo pair"));
        row.accept("length", Text.time(font.seconds()));
        row.accept("size", Sizes.format(bytes) + ", for " + Sizes.format(audioBytes(font)) + " of decoded audio");
        for (int preset : presets) {
            row.accept("preset", tables.bank(preset) + ":" + tables.program(preset) + " " + tables.name(preset));
        }
    }

    private static Json presetJson(Tables tables, int preset) {
        return new Json()
                .put("bank", tables.bank(preset))
                .put("program", tables.program(preset))
                .put("name", tables.name(preset));
    }

    private static long audioBytes(Directory font) {
        return font.spannedFrames() * font.bits() / Byte.SIZE;
    }

    private static long streamBytes(Directory font) {
        return font.streams().stream().mapToLong(Directory.Entry::bytes).sum();
    }
}
