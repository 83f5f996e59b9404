package dev.lapwing.io.ffmpeg;

import dev.lapwing.io.tags.MetadataCollector;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what a file records of its encoder's delay and padding, and ffmpeg does not trim by itself. */
final class Gapless {
    /** Apple's note on gapless playback: a zero, the delay, the padding, and the true length. */
    private static final Pattern NOTE = Pattern.compile(
            "(?s)\\s*\\p{XDigit}{8}\\s+0{4}(\\p{XDigit}{4})\\s+0{4}(\\p{XDigit}{4})\\s+0(\\p{XDigit}{15}).*");

    /** A first packet that sounds before zero, or that has the ten bytes which tell a decoder what to skip. */
    private static final Pattern SKIPPED = Pattern.compile("(?m)^0, *-?[0-9]+, *(-[1-9]|.*, S=[0-9]+,.* 10\\b)");

    /** An MP3 decoder lags by so many frames, which the note leaves out. */
    private static final int MP3_LAG = 529;

    private static final int MP3_GRANULE = 576;

    /** A packet in a listing: its stream, two times of which the second is when it sounds, and its length. */
    private static final Pattern PACKET = Pattern.compile("0, *-?[0-9]+, *(-?[0-9]{1,15}), *([0-9]{1,15}),.*");

    /** When the packets sound, in frames. The encoder's delay lies before zero. */
    private record Span(long start, long end) {}

    private Gapless() {}

    /** Returns what is left to trim, and warns if the delay is not recorded. */
    static Trim of(Ffmpeg ffmpeg, Probe probe, int rate, MetadataCollector metadata) throws IOException {
        Matcher note = NOTE.matcher(metadata.gaplessNote());
        long noted = note.matches() ? Long.parseLong(note.group(3), 16) : 0;
        if (probe.hasDelay() && !skipsDelay(ffmpeg)) {
            if (noted > 0 && probe.container().equals("mp3")) {
                int delay = Integer.parseInt(note.group(1), 16);
                // A note that was copied from an AAC file does not add up to whole granules.
                if ((delay + noted + Integer.parseInt(note.group(2), 16)) % MP3_GRANULE == 0) {
                    return new Trim(delay + MP3_LAG, noted);
                }
            }
            metadata.warn("does not tell ffmpeg its encoder's delay, so it may begin and end with a little silence");
        }
        if (!probe.isPaddedMp4()) {
            return Trim.NONE;
        }
        // With HE-AAC, programs disagree on the rate that the note counts in.
        return new Trim(0, noted > 0 && probe.details().contains("(LC)") ? noted : mp4Length(ffmpeg, rate));
    }

    private static boolean skipsDelay(Ffmpeg ffmpeg) throws IOException {
        try (Run run = ffmpeg.start("error", "-map 0:a:0 -c copy -frames:a 1 -f framecrc")) {
            return SKIPPED.matcher(new String(run.output().readAllBytes(), StandardCharsets.UTF_8))
                    .find();
        }
    }

    /** Most versions of ffmpeg leave the padding of the last packet in, though an MP4 file says where the audio ends. */
    private static long mp4Length(Ffmpeg ffmpeg, int rate) throws IOException {
        Span edited = span(ffmpeg, List.of(), rate).orElse(null);
        if (edited == null || edited.end() <= 0) {
            return Long.MAX_VALUE;
        }
        // The edit list is often rounded to a millisecond, while the track counts frames.
        long length = edited.end() - Math.max(0, edited.start());
        return span(ffmpeg, List.of("-ignore_editlist", "1"), rate)
                .map(track -> track.end() - track.start() + Math.min(0, edited.start()))
                .filter(exact -> Math.abs(length - exact) <= rate / 1000 + 1)
                .orElse(length);
    }

    private static Optional<Span> span(Ffmpeg ffmpeg, List<String> options, int rate) throws IOException {
        try (Run run = ffmpeg.start("error", options, "-map 0:a:0 -c copy -f framecrc");
                BufferedReader lines =
                        new BufferedReader(new InputStreamReader(run.output(), StandardCharsets.UTF_8))) {
            boolean inFrames = false;
            Span span = null;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                inFrames |= line.equals("#tb 0: 1/" + rate);
                Matcher packet = PACKET.matcher(line);
                if (packet.matches()) {
                    long time = Long.parseLong(packet.group(1));
                    span = new Span(span == null ? time : span.start(), time + Long.parseLong(packet.group(2)));
                }
            }
            return run.succeeds() && inFrames ? Optional.ofNullable(span) : Optional.empty();
        }
    }
}
