package dev.lapwing.io.ffmpeg;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What the log of a decoding says about the audio. ffmpeg succeeds whatever it had to skip, mend or convert. */
record Complaints(List<String> damage, boolean shapeChanges) {
    /** Who speaks, how gravely, and what. */
    private static final Pattern LINE = Pattern.compile(
            "^(?:\\[([^\\]]*) @ [^\\]]*\\] )*\\[(warning|error|fatal|panic)\\] (.{1,200})", Pattern.MULTILINE);

    private static final Pattern ABOUT_METADATA =
            Pattern.compile("(?i)tag|id3|picture|cover|attach|mime|metadata|comment|chapter|timecode|utf|subtitle");
    private static final Pattern CORRUPT = Pattern.compile("(?i)corrupt|\\bcrc\\b|checksum");
    private static final Pattern CHECKSUM = Pattern.compile("(?i)\\bcrc\\b|checksum");
    private static final Pattern SHORT_PACKET = Pattern.compile("Packet corrupt|corrupt input packet");

    /** The filters are set up again for each change. */
    private static final Pattern SHAPE =
            Pattern.compile("\\[verbose\\] tb:\\S+ samplefmt:\\S+ (samplerate:[0-9]+ chlayout:.*)");

    static Complaints in(String log, String container) {
        int opened = log.indexOf("[info] Input #0");
        List<String> damage = LINE.matcher(log)
                .results()
                .filter(line -> !line.group(2).equals("warning")
                        || CORRUPT.matcher(line.group(3)).find())
                .filter(line -> line.start() > opened || isAboutPackets(line, container))
                .map(line -> Run.plain(line.group(3)))
                .toList();
        long shapes = SHAPE.matcher(log)
                .results()
                .map(shape -> shape.group(1))
                .distinct()
                .count();
        return new Complaints(damage, shapes > 1);
    }

    /** Tells whether all the bytes are there, and some of them are wrong. */
    boolean failsChecksum() {
        return damage.stream().anyMatch(CHECKSUM.asPredicate())
                && damage.stream().noneMatch(SHORT_PACKET.asPredicate());
    }

    Optional<String> first() {
        return damage.stream().findFirst();
    }

    /** While it opens a file, ffmpeg reads the tags and covers, and the first packets, which it will not read again. */
    private static boolean isAboutPackets(MatchResult line, String container) {
        return line.group(1) != null
                && line.group(1).startsWith(container)
                && !ABOUT_METADATA.matcher(line.group(3)).find();
    }
}
