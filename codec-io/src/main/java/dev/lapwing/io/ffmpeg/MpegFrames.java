package dev.lapwing.io.ffmpeg;

import dev.lapwing.io.bytes.ByteSource;
import dev.lapwing.io.bytes.Fields;
import dev.lapwing.io.tags.Id3Reader;
import dev.lapwing.io.tags.TrailingTags;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the frames' headers tell of an MP3 file. ffmpeg misses a cut between two frames, and tries to decode the tags
 * that follow the last.
 *
 * @param end the byte at which the audio ends, or 0 if there is more in the file than frames and tags
 */
record MpegFrames(long end, boolean cutShort) {
    private static final int[] RATES = {44_100, 48_000, 32_000, 0};
    private static final int[] KILOBITS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0};
    private static final int[] LOW_RATE_KILOBITS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0};

    /** The first frame may hold a count of the others in place of audio, after side information of zeros. */
    private static final Pattern COUNT = Pattern.compile("(?s).{6}\0{7,32}(?:Xing|Info)\0\0\0[\1\3\5\7\11\13\15\17]");

    private static final Pattern LYRICS = Pattern.compile("(?s)LYRICSBEGIN.*?LYRICS(200|END)");
    private static final int LOOK_AHEAD = 64;
    private static final int APE_HEADER_BYTES = 32;
    private static final int ID3V1_BYTES = 128;

    static MpegFrames of(ByteSource source) throws IOException {
        long missing = 0;
        long end = 0;
        for (skipTags(source); source.remaining() >= Integer.BYTES; skipTags(source)) {
            ByteBuffer start = source.peek(LOOK_AHEAD);
            int size = frameBytes(start.getInt(0));
            if (size == 0 || size > source.remaining()) {
                return new MpegFrames(0, size > 0);
            }
            // Encoders disagree on whether the frame that holds the count is counted.
            missing = (end == 0 ? statedCount(start) : missing) - 1;
            source.discard(size);
            end = source.position();
        }
        return new MpegFrames(end, missing > 0);
    }

    private static long statedCount(ByteBuffer frame) {
        Matcher count = COUNT.matcher(Fields.latin1(frame));
        return count.lookingAt() && count.end() + Integer.BYTES <= frame.limit() ? frame.getInt(count.end()) : 0;
    }

    /** Returns 0 for anything but Layer III at one of the listed bit rates. */
    private static int frameBytes(int header) {
        int version = (header >> 19) & 3;
        int rate = RATES[(header >> 10) & 3] >> (version == 3 ? 0 : version == 2 ? 1 : 2);
        int kilobits = (version == 3 ? KILOBITS : LOW_RATE_KILOBITS)[(header >> 12) & 15];
        if ((header & 0xFFE60000) != 0xFFE20000 || version == 1 || rate == 0 || kilobits == 0) {
            return 0;
        }
        return (version == 3 ? 144_000 : 72_000) * kilobits / rate + ((header >> 9) & 1);
    }

    private static void skipTags(ByteSource source) throws IOException {
        for (long size = 1; size > 0; source.discard(size)) {
            TrailingTags.skipPadding(source);
            size = tagBytes(source);
        }
    }

    private static long tagBytes(ByteSource source) throws IOException {
        ByteBuffer ahead = source.peek(LOOK_AHEAD).order(ByteOrder.LITTLE_ENDIAN);
        if (Fields.matches(ahead, 0, "APETAGEX") && ahead.limit() >= APE_HEADER_BYTES) {
            return APE_HEADER_BYTES + Fields.takeUnsignedInt(ahead.position(12));
        }
        if (Fields.matches(ahead, 0, "LYRICS")) {
            Matcher lyrics = LYRICS.matcher(Fields.latin1(source.peek(ByteSource.LOOK_AHEAD)));
            return lyrics.lookingAt() ? lyrics.end() : 0;
        }
        return Fields.matches(ahead, 0, "TAG") ? ID3V1_BYTES : Id3Reader.sizeAt(ahead, 0);
    }
}
