package dev.lapwing.io;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.internal.AtomicFile;
import dev.lapwing.io.adjust.Gain;
import dev.lapwing.io.adjust.Recording;
import dev.lapwing.io.adjust.Resampled;
import dev.lapwing.io.adjust.SizeCap;
import dev.lapwing.io.derived.DerivedMetadata;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A file that is read several times on its way into the encoder, to meet a rate, a loudness, a bit rate or a cap. */
final class FittedEncoding implements Encoding {
    private final AudioInput input;
    private final Recording audio;
    private final @Nullable Gain gain;
    private final @Nullable SizeCap cap;
    private final Metadata metadata;
    private final EncoderOptions options;

    /** Gives an empty place for the next trial. */
    private interface Drafts {
        OutputStream next() throws IOException;
    }

    FittedEncoding(AudioInput input, EncoderOptions requested, UnaryOperator<Metadata> edit, Adjustments adjustments)
            throws IOException {
        this.input = input;
        Recording source = new Rereading(input, edit);
        int rate = adjustments.rate().orElse(input.format().sampleRate());
        audio = rate == input.format().sampleRate() ? source : new Resampled(source, rate, input::warn);
        gain = adjustments.loudness().isPresent()
                ? new Gain(audio, adjustments.loudness().getAsDouble())
                : null;
        long sourceBytes = requested.hasTarget() ? 0 : input.codedBytes();
        cap = sourceBytes > 0 ? new SizeCap(sourceBytes, audio, requested) : null;
        metadata = gain == null ? audio.metadata() : DerivedMetadata.atAnotherLevel(audio.metadata());
        options = LapwingEncoder.fitBitRate(audio.format(), metadata, requested.withLength(audio.frames()), this::copy);
    }

    @Override
    public StreamInfo writeTo(OutputStream out) throws IOException {
        if (gain != null || cap != null) {
            fit(OutputStream::nullOutputStream);
        }
        return encode(out);
    }

    @Override
    public StreamInfo writeTo(OutputFile out) throws IOException {
        if (AtomicFile.draftOf(out.channel()) == null) {
            return writeTo(out.stream());
        }
        return fit(() -> {
            out.channel().truncate(0);
            return out.stream();
        });
    }

    private StreamInfo fit(Drafts drafts) throws IOException {
        StreamInfo result;
        boolean clips;
        boolean missesCap;
        do {
            result = encode(drafts.next());
            clips = gain != null && !gain.settle(result.peak());
            missesCap = cap != null && !cap.settle(result);
        } while (clips || missesCap);
        if (gain != null) {
            gain.shortfall().ifPresent(input::warn);
        }
        if (cap != null) {
            cap.excess().ifPresent(input::warn);
        }
        return result;
    }

    private StreamInfo encode(OutputStream out) throws IOException {
        EncoderOptions chosen = cap == null ? options : options.withQuality(cap.quality());
        LapwingEncoder encoder = LapwingEncoder.open(out, audio.format(), metadata, chosen);
        copy(encoder);
        return encoder.finish();
    }

    private void copy(LapwingEncoder encoder) throws IOException {
        float factor = gain == null ? 1 : gain.factor();
        int channels = audio.format().channels();
        audio.play((samples, frames, first) -> {
            for (int i = 0; i < frames * channels; i++) {
                samples[i] *= factor;
            }
            encoder.write(samples, 0, frames);
        });
    }
}
