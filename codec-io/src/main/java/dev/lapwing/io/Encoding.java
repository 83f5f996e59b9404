package dev.lapwing.io;

import static dev.lapwing.io.pcm.OpenAudio.UNKNOWN;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Metadata;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** One input on its way into the encoder. */
final class Encoding {
    private final AudioInput input;
    private final UnaryOperator<Metadata> edit;
    private final Metadata original;
    private final Metadata metadata;
    private final EncoderOptions options;

    Encoding(AudioInput input, EncoderOptions requested, UnaryOperator<Metadata> edit) throws IOException {
        this.input = input;
        this.edit = edit;
        this.original = input.metadata();
        this.metadata = edit.apply(original);
        EncoderOptions sized =
                requested.withLength(input.hasExactLength() ? input.frames().orElse(UNKNOWN) : UNKNOWN);
        this.options = input.isRepeatable()
                ? LapwingEncoder.fitBitRate(input.format(), metadata, sized, this::replay)
                : sized;
    }

    long writeTo(OutputStream out) throws IOException {
        return encode(input, out, options);
    }

    /**
     * A length in the header lets a player know it without seeking. FLAC's own may be wrong, but into a file it can be
     * tried, because the work can be done again.
     */
    long writeTo(OutputFile out) throws IOException {
        if (!input.isRepeatable() || !out.isDraft() || input.hasExactLength()) {
            return writeTo(out.stream());
        }
        long claimed = input.frames().orElse(UNKNOWN);
        long frames = encode(input, out.stream(), options.withLength(claimed));
        if (claimed == UNKNOWN || frames == claimed) {
            return frames;
        }
        out.channel().truncate(0);
        try (AudioInput again = input.reopen()) {
            return checked(encode(again, out.stream(), options.withLength(frames)), frames);
        }
    }

    private void replay(LapwingEncoder encoder) throws IOException {
        try (AudioInput again = input.reopen()) {
            copy(again, encoder, Long.MAX_VALUE);
        }
    }

    /** Returns the frames in the input. The stream is ended only if they are as many as the options promise. */
    private long encode(AudioInput in, OutputStream out, EncoderOptions settings) throws IOException {
        LapwingEncoder encoder = LapwingEncoder.open(out, in.format(), metadata, settings);
        long promised = settings.length();
        long frames = copy(in, encoder, promised == UNKNOWN ? Long.MAX_VALUE : promised);
        if (promised == UNKNOWN || frames == promised) {
            addLateMetadata(in, encoder);
            encoder.finish();
        }
        return options.length() == UNKNOWN ? frames : checked(frames, promised);
    }

    private static long checked(long frames, long expected) throws IOException {
        if (frames != expected) {
            throw new IOException("changed while it was being read");
        }
        return frames;
    }

    /** Encodes up to {@code limit} frames, and counts all. */
    private static long copy(AudioInput in, LapwingEncoder encoder, long limit) throws IOException {
        float[] samples = in.newBatch();
        int capacity = samples.length / in.format().channels();
        long frames = 0;
        for (int count; (count = in.read(samples, 0, capacity)) > 0; frames += count) {
            if (frames + count <= limit) {
                encoder.write(samples, 0, count);
            }
        }
        return frames;
    }

    private void addLateMetadata(AudioInput in, LapwingEncoder encoder) throws IOException {
        Metadata complete = in.metadata();
        if (complete.equals(original)) {
            return;
        }
        Metadata late = additions(metadata, edit.apply(complete));
        if (!late.loops().isEmpty()) {
            in.warn("names its loops only after its audio, so their seams could not be treated and may click;"
                    + " encode it from a file instead of a pipe");
        }
        encoder.addMetadata(late);
    }

    private static Metadata additions(Metadata before, Metadata after) {
        Metadata.Builder late = Metadata.builder();
        for (Map.Entry<String, List<String>> tag : after.tags().entrySet()) {
            for (String value : additions(before.tags().getOrDefault(tag.getKey(), List.of()), tag.getValue())) {
                late.addTag(tag.getKey(), value);
            }
        }
        return late.pictures(additions(before.pictures(), after.pictures()))
                .loops(additions(before.loops(), after.loops()))
                .cues(additions(before.cues(), after.cues()))
                .sourceChunks(additions(before.sourceChunks(), after.sourceChunks()))
                .unknownChunks(additions(before.unknownChunks(), after.unknownChunks()))
                .pitch(after.pitch().equals(before.pitch()) ? null : after.pitch().orElse(null))
                .build();
    }

    private static <T> List<T> additions(List<T> before, List<T> after) {
        List<T> added = new ArrayList<>(after);
        before.forEach(added::remove);
        return added;
    }
}
