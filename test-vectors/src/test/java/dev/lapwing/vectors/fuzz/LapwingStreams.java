package dev.lapwing.vectors.fuzz;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.error.LapwingException;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Loop;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** Gives bytes to the .lpw decoder: strictly and salvaging, seekable and as a pipe, with a seek and a loop. */
final class LapwingStreams {
    private static final int MAX_SAMPLES = 100_000;
    private static final int HEADER_SIZE_AT = 5;
    private static final int CRC_BYTES = 4;

    private LapwingStreams() {}

    /** Returns whether the bytes were accepted without salvaging. */
    static boolean read(byte[] bytes) throws IOException {
        DecoderOptions salvage = DecoderOptions.DEFAULT.withSalvage(true);
        read(bytes, true, salvage);
        read(bytes, false, salvage.withDownmix(Downmix.STEREO));
        return read(bytes, true, DecoderOptions.DEFAULT);
    }

    /** Returns a copy in which the header and each record that follows it have true checksums. */
    static byte[] seal(byte[] input) {
        ByteBuffer bytes = ByteBuffer.wrap(input.clone()).order(ByteOrder.LITTLE_ENDIAN);
        int start = 0;
        int end = input.length > HEADER_SIZE_AT ? HEADER_SIZE_AT + 1 + (input[HEADER_SIZE_AT] & 0xFF) : input.length;
        while (end + CRC_BYTES <= input.length) {
            CRC32 crc = new CRC32();
            crc.update(input, start, end - start);
            bytes.putInt(end, (int) crc.getValue());
            start = end + CRC_BYTES;
            end = endOfBody(input, start);
        }
        return bytes.array();
    }

    /** A record is a sync byte, a kind, a length of up to four groups of seven bits, and a body. */
    private static int endOfBody(byte[] bytes, int start) {
        int length = 0;
        for (int at = start + 2, shift = 0; at < bytes.length && shift < 28; at++, shift += 7) {
            length |= (bytes[at] & 0x7F) << shift;
            if (bytes[at] >= 0) {
                return at + 1 + length;
            }
        }
        return bytes.length;
    }

    private static boolean read(byte[] bytes, boolean seekable, DecoderOptions options) throws IOException {
        try (LapwingDecoder decoder = seekable
                ? LapwingDecoder.open(ByteBuffer.wrap(bytes), options)
                : LapwingDecoder.open(new ByteArrayInputStream(bytes), options)) {
            drain(decoder);
            if (seekable && options.salvage()) {
                seekAndLoop(decoder);
            }
            return true;
        } catch (LapwingException documented) {
            return false;
        }
    }

    private static void seekAndLoop(LapwingDecoder decoder) throws IOException {
        long frames = decoder.info().frames();
        decoder.seek(Math.max(0, frames / 3));
        for (Loop loop : decoder.info().metadata().loops()) {
            if (loop.end() <= frames) {
                decoder.loop(loop, 1);
                break;
            }
        }
        drain(decoder);
    }

    private static void drain(LapwingDecoder decoder) throws IOException {
        int channels = decoder.format().channels();
        float[] samples = new float[4096];
        for (int total = 0; total < MAX_SAMPLES; total += samples.length) {
            int frames = decoder.read(samples, 0, samples.length / channels);
            if (frames < 0) {
                return;
            }
            AudioReaders.requireFinite(samples, frames * channels);
        }
    }
}
