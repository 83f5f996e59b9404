package dev.lapwing.cli.batch;

import dev.lapwing.cli.common.Text;
import dev.lapwing.model.StreamFormat;

/**
 * What one conversion or several have produced.
 *
 * @param seconds the length of the audio
 * @param pcmBytes its size as plain PCM of the source's depth
 * @param bytes the size of the output
 * @param coded whether the output is Lapwing audio, which has a bit rate and a ratio worth telling
 */
public record Tally(double seconds, long pcmBytes, long bytes, boolean coded) {
    static final Tally NOTHING = new Tally(0, 0, 0, false);

    /** Returns the tally of one stream. */
    public static Tally of(StreamFormat format, long frames, long bytes, boolean coded) {
        long pcmBytes = frames * format.channels() * format.sourceType().bits() / Byte.SIZE;
        return new Tally((double) frames / format.sampleRate(), pcmBytes, bytes, coded);
    }

    Tally plus(Tally other) {
        return new Tally(seconds + other.seconds, pcmBytes + other.pcmBytes, bytes + other.bytes, coded || other.coded);
    }

    @Override
    public String toString() {
        String size = Text.time(seconds) + ", " + Text.size(bytes);
        if (!coded || seconds == 0 || bytes == 0) {
            return size;
        }
        return size + Text.format(", %.1f kb/s, ratio %.1f:1", bytes * 8 / seconds / 1000, (double) pcmBytes / bytes);
    }
}
