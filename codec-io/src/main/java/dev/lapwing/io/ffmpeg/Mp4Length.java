package dev.lapwing.io.ffmpeg;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Most versions of ffmpeg leave the padding of the last packet in, though an MP4 file says where the audio ends. */
final class Mp4Length {
    /** Apple's note on gapless playback: a zero, the delay, the padding, and the true length. */
    private static final Pattern GAPLESS = Pattern.compile("(?:\\s*\\p{XDigit}{8}){3} 0(\\p{XDigit}{15}).*");

    /** A packet in a listing: its stream, two times of which the second is when it sounds, and its length. */
    private static final Pattern PACKET = Pattern.compile("0, *-?[0-9]+, *(-?[0-9]{1,15}), *([0-9]{1,15}),.*");

    /** When the packets sound, in frames. The encoder's delay lies before zero. */
    private record Span(long start, long end) {}

    private Mp4Length() {}

    /** Returns the frames that follow the delay, or {@code Long.MAX_VALUE} if the file does not say. */
    static long of(Ffmpeg ffmpeg, Probe probe, String gaplessNote, int rate) throws IOException {
        Matcher gapless = GAPLESS.matcher(gaplessNote);
        // With HE-AAC, programs disagree on the rate that the note counts in.
        if (gapless.matches() && probe.details().contains("(LC)") && Long.parseLong(gapless.group(1), 16) > 0) {
            return Long.parseLong(gapless.group(1), 16);
        }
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
