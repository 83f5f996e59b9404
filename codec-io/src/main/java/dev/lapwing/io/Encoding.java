package dev.lapwing.io;

import dev.lapwing.EncoderOptions;
import dev.lapwing.StreamInfo;
import dev.lapwing.io.derived.TempoTags;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.UnaryOperator;

/** One input on its way into the encoder. */
interface Encoding {
    static Encoding of(AudioInput input, EncoderOptions options, UnaryOperator<Metadata> edit, Adjustments adjustments)
            throws IOException {
        UnaryOperator<Metadata> withTempo = found -> edit.apply(TempoTags.completed(found));
        boolean adjusts =
                adjustments.rate().isPresent() || adjustments.loudness().isPresent();
        if (adjusts && !input.isRepeatable()) {
            throw new IllegalArgumentException("a rate or a loudness needs an input that is a file, and still unread");
        }
        boolean searches = options.bitRate().isPresent() || (input.hasLossyCodec() && !options.hasTarget());
        return adjusts || (searches && input.isRepeatable())
                ? new FittedEncoding(input, options, withTempo, adjustments)
                : new DirectEncoding(input, options, withTempo);
    }

    StreamInfo writeTo(OutputStream out) throws IOException;

    StreamInfo writeTo(OutputFile out) throws IOException;
}
