package dev.lapwing.jme;

import com.jme3.audio.AudioStream;
import dev.lapwing.LapwingDecoder;
import java.io.IOException;
import java.util.Arrays;

/**
 * Decodes as the engine asks. It asks on its one audio thread, which an exception would end for the whole game, so
 * damage becomes silence and a warning. The game seeks on another thread, hence the locks.
 */
final class LapwingStream extends AudioStream {
    private interface DecoderCall {
        void run() throws IOException;
    }

    final EncodedAsset encoded;
    private final LapwingDecoder decoder;
    private boolean unreadSinceSeek = true;
    private int framesRead;

    LapwingStream(EncodedAsset encoded) throws IOException {
        this.encoded = encoded;
        decoder = encoded.openSalvaging();
        encoded.describe(this);
        duration = (float) encoded.info.seconds();
        open = true;
    }

    @Override
    public synchronized int readSamples(byte[] target, int offset, int length) {
        int frameBytes = encoded.frameBytes();
        if (!open || eof) {
            return -1;
        }
        if (length < frameBytes) {
            return 0;
        }
        framesRead = -1;
        attempt(() -> framesRead = decoder.read(target, offset, length / frameBytes));
        if (framesRead < 0 && unreadSinceSeek) {
            // The engine throws if a stream starts with its end, as an empty file does, or after a seek past the end.
            Arrays.fill(target, offset, offset + frameBytes, (byte) 0);
            framesRead = 1;
        }
        unreadSinceSeek = false;
        eof = framesRead < 0;
        return eof ? -1 : framesRead * frameBytes;
    }

    @Override
    public boolean isSeekable() {
        return true;
    }

    @Override
    public synchronized void setTime(float seconds) {
        attempt(() -> decoder.seekSeconds(seconds));
        unreadSinceSeek = true;
        eof = false;
        // The engine counts a node's playback time on from this.
        unqueuedBuffersBytes = (int) Math.min(Integer.MAX_VALUE, decoder.position() * encoded.frameBytes());
    }

    /** Ends the stream. It holds nothing but memory. */
    @Override
    public synchronized void close() {
        open = false;
        eof = true;
    }

    /** Calls the decoder and warns of a fault. */
    private void attempt(DecoderCall call) {
        try {
            call.run();
            encoded.warnOfDamage(decoder);
        } catch (IOException e) {
            encoded.warn("cannot be played on: " + e.getMessage());
        }
    }
}
