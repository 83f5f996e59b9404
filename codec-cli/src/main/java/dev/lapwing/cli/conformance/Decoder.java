package dev.lapwing.cli.conformance;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.error.LapwingException;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A decoder under test. */
interface Decoder {
    /**
     * Decodes a stream.
     *
     * @throws Refusal if the decoder declines it in good order
     * @throws IOException if the decoder fails in any other way
     */
    Audio decode(byte[] stream) throws IOException;

    static Decoder builtIn(boolean salvage) {
        DecoderOptions options = DecoderOptions.DEFAULT.withSalvage(salvage);
        return stream -> {
            try (LapwingDecoder decoder = LapwingDecoder.open(ByteBuffer.wrap(stream), options)) {
                return new Audio(decoder.format(), decoder::read);
            } catch (LapwingException e) {
                throw new Refusal("refused it: " + e.getMessage());
            }
        };
    }

    /** A decoder's report that a stream is damaged or not for it. */
    final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }
}
