package dev.lapwing.io.ffmpeg;

import dev.lapwing.model.SampleType;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What ffmpeg prints about a file that it opens. Some installations have no ffprobe to ask.
 *
 * @param details the rest of the first audio stream's line, with its sample format
 * @param tracks the number of audio streams
 * @param seconds the audio's length if the file states it, or 0
 * @param covers the numbers of the streams that are still pictures
 */
record Probe(
        String container,
        String codec,
        String details,
        boolean video,
        int tracks,
        double seconds,
        List<String> covers) {
    private static final Pattern INPUT = Pattern.compile("^\\[info\\] Input #0, (\\w+)", Pattern.MULTILINE);
    private static final Pattern STREAM =
            Pattern.compile("^\\[info\\] +Stream #0:([0-9]+)[^ ]*: (Audio|Video): (\\w+)(.*)", Pattern.MULTILINE);
    private static final Pattern DURATION = Pattern.compile(
            "^\\[info\\] +Duration: ([0-9]{2,9}):([0-9]{2}):([0-9]{2}\\.[0-9]+)(?:, start: ([0-9]{1,12}\\.[0-9]+))?",
            Pattern.MULTILINE);
    private static final Pattern STATED_BITS = Pattern.compile("\\(([0-9]{1,2}) bit\\)");
    private static final int MOST_COVERS = 16;
    private static final int ROUGH_FRAMES = 4096;

    private static final Set<String> MODULES = Set.of("libopenmpt", "libmodplug", "libgme");
    private static final Pattern LOSSLESS = Pattern.compile(
            "(pcm|adpcm|dsd)_.*|dst|flac|alac|wavpack|ape|tta|tak|mlp|truehd|shorten|wmalossless|mp4als|ralf|osq");
    private static final Pattern DELAYED = Pattern.compile("mp[23]|aac.*|e?ac3|dts|wma(v.|pro)");
    private static final Map<String, String> NAMES = Map.of(
            "opus", "Opus", "vorbis", "Vorbis", "wavpack", "WavPack", "ac3", "AC-3", "speex", "Speex", "wmav2", "WMA");

    /** Returns nothing if the file has no sound. */
    static Optional<Probe> of(String log) {
        String input = log.split("\n\\[info\\] (Output #0|Stream mapping)", 2)[0];
        String container =
                INPUT.matcher(input).results().map(m -> m.group(1)).findFirst().orElse("");
        List<MatchResult> streams = STREAM.matcher(input).results().toList();
        List<MatchResult> pictures =
                streams.stream().filter(m -> m.group(2).equals("Video")).toList();
        List<String> covers = pictures.stream()
                .filter(m -> m.group(4).contains("(attached pic)"))
                .map(m -> m.group(1))
                .toList();
        List<MatchResult> sounds =
                streams.stream().filter(m -> m.group(2).equals("Audio")).toList();
        return sounds.stream()
                .findFirst()
                .map(audio -> new Probe(
                        container,
                        audio.group(3),
                        audio.group(4),
                        pictures.size() > covers.size(),
                        sounds.size(),
                        streams.size() == 1 + covers.size() ? statedSeconds(input) : 0,
                        covers.subList(0, Math.min(covers.size(), MOST_COVERS))));
    }

    Probe withoutVideo() {
        return new Probe(container, codec, details, false, tracks, seconds, covers);
    }

    String kind() {
        if (video || MODULES.contains(container)) {
            return video ? "video" : "tracker module";
        }
        String name = codec.contains("pcm_") ? container : codec;
        return NAMES.getOrDefault(name, name.toUpperCase(Locale.ROOT));
    }

    boolean isLossy() {
        return video || MODULES.contains(container) || hasLossyCodec();
    }

    boolean isPaddedMp4() {
        return container.equals("mov") && hasLossyCodec();
    }

    /** Tells whether the encoder has put silence before the audio. Opus's own header counts it, where that is kept. */
    boolean hasDelay() {
        return DELAYED.matcher(codec).matches() || (codec.equals("opus") && !container.matches("ogg|matroska"));
    }

    boolean isChiptune() {
        return container.equals("libgme");
    }

    /** Tells whether so many frames are clearly fewer than the file promises. Its figure is rough, and counts padding. */
    boolean promisesMoreThan(long frames, int rate) {
        return !MODULES.contains(container) && frames + ROUGH_FRAMES + rate / 50.0 < seconds * rate;
    }

    /** A perceptual codec has no depth of its own, and gets the usual one. */
    SampleType sampleType() {
        if (MODULES.contains(container) || hasLossyCodec() || details.contains(", s16")) {
            return SampleType.INT16;
        }
        if (details.contains(", flt") || details.contains(", dbl")) {
            return SampleType.FLOAT32;
        }
        return SampleType.ofIntegerBits(STATED_BITS
                .matcher(details)
                .results()
                .map(m -> Integer.parseInt(m.group(1)))
                .findFirst()
                .orElse(details.contains(", u8") ? 8 : 32));
    }

    /** Some containers count from time zero, and others from their first packet, so this takes the shorter. */
    private static double statedSeconds(String log) {
        Matcher time = DURATION.matcher(log);
        if (log.contains("Estimating duration from bitrate") || !time.find()) {
            return 0;
        }
        return 3600.0 * Long.parseLong(time.group(1))
                + 60 * Integer.parseInt(time.group(2))
                + Double.parseDouble(time.group(3))
                - (time.group(4) == null ? 0 : Double.parseDouble(time.group(4)));
    }

    boolean hasLossyCodec() {
        return !LOSSLESS.matcher(codec).matches();
    }
}
