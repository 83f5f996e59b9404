package dev.lapwing.bench.scoreboard;

import dev.lapwing.EncoderOptions;
import dev.lapwing.bench.material.Programs;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The contestants. A setting is the codec's own quality number; Opus's is kb/s for two channels. */
enum Codec {
    LAPWING("Lapwing", "0,2,4,6,8"),
    LAPWING_REPEATS("Lapwing, repeats", "0,2,4,6,8"),
    OPUS("Opus", "32,48,64,96,128,160,224", "opusenc", "opusdec"),
    VORBIS("Vorbis", "-1,0,2,4,6", "oggenc", "oggdec"),
    MP3("MP3", "8,5,2,0", "lame");

    private static final int OPUS_HEADERS = 2;
    private static final int VORBIS_HEADERS = 3;

    private final String title;
    private final String settings;
    private final String programs;

    Codec(String title, String settings, String... programs) {
        this.title = title;
        this.settings = settings;
        this.programs = String.join(" ", programs);
    }

    static Codec named(String name) {
        return Arrays.stream(values())
                .filter(codec -> codec.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " is none of " + Arrays.toString(values())));
    }

    String title() {
        return title;
    }

    String usualSettings() {
        return settings;
    }

    /** What must be on the PATH. */
    List<String> programs() {
        return isPeer() ? List.of(programs.split(" ")) : List.of();
    }

    boolean isPeer() {
        return !programs.isEmpty();
    }

    /** Gives the same bytes each time, with no padding for tags. Only Lapwing has an effort. */
    void encode(Path wav, double setting, int effort, Path coded) throws IOException {
        switch (this) {
            case OPUS -> {
                double rate = setting * formatOf(wav).channels() / 2;
                Programs.run("opusenc", "--quiet", "--serial", 1, "--padding", 0, "--bitrate", rate, wav, coded);
            }
            case VORBIS -> Programs.run("oggenc", "--quiet", "--serial", 1, "--quality", setting, "-o", coded, wav);
            case MP3 -> Programs.run("lame", "--quiet", "-V", setting, wav, coded);
            default ->
                AudioFiles.encode(
                        wav,
                        coded,
                        EncoderOptions.DEFAULT
                                .withQuality(setting)
                                .withEffort(effort)
                                .withRepeats(this == LAPWING_REPEATS));
        }
    }

    void decode(Path coded, Path original, Path wav) throws IOException {
        switch (this) {
            case OPUS -> {
                // At its own rate, unless that would lay bare its noise above a narrow source's band.
                int source = formatOf(original).sampleRate();
                int rate = source < 44_100 ? source : 48_000;
                Programs.run("opusdec", "--quiet", "--float", "--rate", rate, coded, wav);
            }
            case VORBIS -> Programs.run("oggdec", "--quiet", "-o", wav, coded);
            case MP3 -> Programs.run("lame", "--quiet", "--mp3input", "--decode", coded, wav);
            default -> AudioFiles.decode(coded, wav);
        }
    }

    /** The size without Ogg's pages and the header packets; any other file counts whole. */
    long bareBytes(Path coded) throws IOException {
        return switch (this) {
            case OPUS -> Ogg.packetBytes(Files.readAllBytes(coded), OPUS_HEADERS);
            case VORBIS -> Ogg.packetBytes(Files.readAllBytes(coded), VORBIS_HEADERS);
            default -> Files.size(coded);
        };
    }

    private static StreamFormat formatOf(Path wav) throws IOException {
        try (AudioInput input = AudioInput.open(wav)) {
            return input.format();
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
