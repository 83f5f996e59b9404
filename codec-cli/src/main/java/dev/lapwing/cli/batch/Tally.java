package dev.lapwing.cli.batch;

import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.text.Words;
import dev.lapwing.cli.common.Text;
import dev.lapwing.model.StreamFormat;

/**
 * What one conversion or several have produced.
 *
 * @param seconds the length of the audio
 * @param pcmBytes its size as plain PCM of the output's format
 * @param bytes the size of the output
 * @param codedBytes how much of that is Lapwing audio, and not tags or pictures
 */
public record Tally(double seconds, long pcmBytes, long bytes, double codedBytes) {
    static final Tally NOTHING = new Tally(0, 0, 0, 0);

    /** Returns the tally of one stream. {@code bitRate} is 0 unless the output is Lapwing audio. */
    public static Tally of(StreamFormat format, long frames, long bytes, double bitRate) {
        long pcmBytes = frames * format.channels() * format.sourceType().bits() / Byte.SIZE;
        double seconds = (double) frames / format.sampleRate();
        return new Tally(seconds, pcmBytes, bytes, bitRate * seconds / Byte.SIZE);
    }

    Tally plus(Tally other) {
        return new Tally(
                seconds + other.seconds, pcmBytes + other.pcmBytes, bytes + other.bytes, codedBytes + other.codedBytes);
    }

    @Override
    public String toString() {
        String size = Text.time(seconds) + ", " + Sizes.format(bytes);
        if (codedBytes == 0) {
            return size;
        }
        // Rounded as info rounds it, so that the two never differ.
        long bitRate = Math.round(Byte.SIZE * codedBytes / seconds);
        return size + ", " + Words.bitRate((double) bitRate) + Text.format(", ratio %.1f:1", pcmBytes / codedBytes);
    }
}
