package dev.lapwing.cli;

import dev.lapwing.Lapwing;
import dev.lapwing.StreamInfo;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Json;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.common.Text;
import dev.lapwing.cli.font.FontCommands;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import dev.lapwing.model.Pitch;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.playback.Tempo;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        header = "Show the format, length, tags, loops, cues and tempo of a .lpw file, or a font's presets.",
        footerHeading = "%nExamples:%n",
        footer = {"  lapwing info song.lpw", "  lapwing info song.lpw --json | jq .bitrate"})
final class InfoCommand implements Runnable {
    /** The bits of a WAV channel mask, from the lowest. */
    private static final List<String> SPEAKERS =
            List.of("FL FR FC LFE BL BR FLC FRC BC SL SR TC TFL TFC TFR TBL TBC TBR".split(" ", -1));

    @Parameters(paramLabel = "FILE", description = "The file; - is standard input.")
    private Path file;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    private final Terminal terminal;

    InfoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Input input = Input.of(file);
        try (BufferedInputStream in = new BufferedInputStream(input.stream(terminal))) {
            if (FontCommands.startsAsFont(in)) {
                new FontCommands(terminal).describe(in, input.name(), json, this::row);
            } else {
                print(input, input.isFile() ? Lapwing.info(input.path()) : Lapwing.info(in));
            }
        } catch (IOException | IllegalArgumentException | OutOfMemoryError e) {
            throw Failure.of(input.name(), e);
        }
    }

    private void print(Input input, StreamInfo info) {
        if (json) {
            terminal.println(toJson(info));
        } else {
            terminal.println(input.name());
            printStream(info);
            printMetadata(info.metadata());
        }
    }

    private void printStream(StreamInfo info) {
        StreamFormat format = info.format();
        SampleType source = format.sourceType();
        row("format", "Lapwing version " + info.version());
        if (info.historyBytes() > 0) {
            row("history", Sizes.format(info.historyBytes()) + " of a decoder's memory, for repeats");
        }
        row("sample rate", format.sampleRate() + " Hz");
        row("channels", format.channels() + speakers(format));
        row("source", source == SampleType.FLOAT32 ? "float" : source.bits() + "-bit");
        if (info.frames() >= 0) {
            row("length", Text.time(info.seconds()) + " (" + Words.count(info.frames(), "frame") + ")");
            row("bit rate", Text.format("%.1f kb/s", info.bitRate() / 1000.0));
        }
        row("size", Sizes.format(info.bytes()));
        if (info.peak() >= 0) {
            row("peak", info.peak() == 0 ? "silence" : Text.format("%+.2f dBFS", 20 * Math.log10(info.peak())));
        }
    }

    private void printMetadata(Metadata metadata) {
        for (Loop loop : metadata.loops()) {
            String times = loop.playCount() == 0 ? "" : ", " + Words.count(loop.playCount(), "time");
            row("loop", loop.start() + ":" + loop.end() + ", " + direction(loop) + times);
        }
        for (Cue cue : metadata.cues()) {
            String end = cue.length() == 0 ? "" : ":" + (cue.frame() + cue.length());
            row("cue", cue.frame() + end + " " + cue.label());
        }
        Tempo tempo = Tempo.of(metadata);
        if (tempo != null) {
            String bpm = BigDecimal.valueOf(tempo.bpm()).stripTrailingZeros().toPlainString();
            String bar = Words.count(tempo.beatsPerBar(), "beat");
            row("tempo", bpm + " bpm, " + bar + " in a bar, first downbeat at " + Text.time(tempo.downbeat()));
        }
        metadata.pitch()
                .ifPresent(pitch -> row("root note", Text.format("%d + %.1f cents", pitch.rootNote(), pitch.cents())));
        metadata.releaseMap().ifPresent(map -> row("release map", Sizes.format(map.size())));
        for (Picture picture : metadata.pictures()) {
            row(
                    "picture",
                    picture.mimeType() + ", " + Sizes.format(picture.data().size()) + " " + picture.description());
        }
        for (Chunk chunk : chunks(metadata)) {
            row("chunk", chunk.id() + ", " + Sizes.format(chunk.data().size()));
        }
        metadata.tags().forEach((key, values) -> values.forEach(value -> row("tag", key + "=" + value)));
    }

    private void row(String label, String value) {
        terminal.println(Text.format("  %-12s %s", label, value).stripTrailing());
    }

    private static String speakers(StreamFormat format) {
        List<String> names = new ArrayList<>();
        for (int channel = 0; channel < format.channels(); channel++) {
            int bit = Integer.numberOfTrailingZeros(format.speaker(channel));
            names.add(bit < SPEAKERS.size() ? SPEAKERS.get(bit) : "-");
        }
        return format.channelMask() == 0 ? "" : " (" + String.join(" ", names) + ")";
    }

    private static Json toJson(StreamInfo info) {
        StreamFormat format = info.format();
        Metadata metadata = info.metadata();
        return new Json()
                .put("version", info.version())
                .put("historyBytes", info.historyBytes())
                .put("sampleRate", format.sampleRate())
                .put("channels", format.channels())
                .put("channelMask", Integer.toUnsignedLong(format.channelMask()))
                .put("sourceType", format.sourceType().name().toLowerCase(Locale.ROOT))
                .put("frames", info.frames() < 0 ? null : info.frames())
                .put("seconds", info.frames() < 0 ? null : info.seconds())
                .put("bitrate", info.bitRate() < 0 ? null : info.bitRate())
                .put("bytes", info.bytes())
                .put("peak", info.peak() < 0 ? null : info.peak())
                .put("tags", metadata.tags())
                .put(
                        "pictures",
                        metadata.pictures().stream()
                                .map(InfoCommand::pictureJson)
                                .toList())
                .put(
                        "loops",
                        metadata.loops().stream().map(InfoCommand::loopJson).toList())
                .put("cues", metadata.cues().stream().map(InfoCommand::cueJson).toList())
                .put("tempo", tempoJson(Tempo.of(metadata)))
                .put("rootNote", metadata.pitch().map(Pitch::rootNote).orElse(null))
                .put("cents", metadata.pitch().map(Pitch::cents).orElse(null))
                .put("releaseMap", metadata.releaseMap().isPresent())
                .put("chunks", chunks(metadata).stream().map(Chunk::id).toList());
    }

    private static Json pictureJson(Picture picture) {
        return new Json()
                .put("type", picture.type())
                .put("mimeType", picture.mimeType())
                .put("description", picture.description())
                .put("bytes", picture.data().size());
    }

    private static Json loopJson(Loop loop) {
        return new Json()
                .put("start", loop.start())
                .put("end", loop.end())
                .put("direction", direction(loop))
                .put("playCount", loop.playCount());
    }

    private static Json cueJson(Cue cue) {
        return new Json().put("frame", cue.frame()).put("length", cue.length()).put("label", cue.label());
    }

    private static @Nullable Json tempoJson(@Nullable Tempo tempo) {
        return tempo == null
                ? null
                : new Json()
                        .put("bpm", tempo.bpm())
                        .put("beatsPerBar", tempo.beatsPerBar())
                        .put("downbeat", tempo.downbeat());
    }

    private static String direction(Loop loop) {
        return loop.direction().name().toLowerCase(Locale.ROOT);
    }

    private static List<Chunk> chunks(Metadata metadata) {
        List<Chunk> chunks = new ArrayList<>(metadata.sourceChunks());
        chunks.addAll(metadata.unknownChunks());
        return chunks;
    }
}
