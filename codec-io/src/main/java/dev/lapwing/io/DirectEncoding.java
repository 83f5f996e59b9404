package dev.lapwing.io;

import static dev.lapwing.io.pcm.OpenAudio.UNKNOWN;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.model.Metadata;
import dev.lapwing.resample.Resampler;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** An input that is encoded as it is read, once. */
final class DirectEncoding implements Encoding {
    private final AudioInput input;
    private final UnaryOperator<Metadata> edit;
    private final Metadata original;
    private final Metadata metadata;
    private final long length;
    private final EncoderOptions options;
    private Metadata complete;

    DirectEncoding(AudioInput input, EncoderOptions requested, UnaryOperator<Metadata> edit) {
        this.input = input;
        this.edit = edit;
        this.original = input.metadata();
        this.metadata = edit.apply(original);
        this.complete = metadata;
        this.length = input.hasExactLength() ? input.frames().orElse(UNKNOWN) : UNKNOWN;
        this.options = requested.withLength(length);
    }

    @Override
    public StreamInfo writeTo(OutputStream out) throws IOException {
        StreamInfo written = encode(out);
        if (!stillHolds(metadata, complete)) {
            input.warn("corrects its tags or loops after its audio, which a pipe cannot take back; write to a file");
        }
        return written;
    }

    /** A file gets its length and all its metadata at its start, so that a player of a stream has them too. */
    @Override
    public StreamInfo writeTo(OutputFile out) throws IOException {
        StreamInfo written = encode(out.stream());
        if (length == UNKNOWN) {
            Metadata all = complete.toBuilder()
                    .releaseMap(
                            complete.loops().equals(metadata.loops())
                                    ? written.metadata().releaseMap().orElse(null)
                                    : null)
                    .build();
            // Retagging writes the header afresh, with the length from the trailer.
            out.rewrite((draft, copy) -> Lapwing.retag(draft, copy, all));
        }
        return written;
    }

    private StreamInfo encode(OutputStream out) throws IOException {
        LapwingEncoder encoder = LapwingEncoder.open(out, input.format(), metadata, options);
        copy(encoder);
        addLateMetadata(encoder);
        return encoder.finish();
    }

    private void copy(LapwingEncoder encoder) throws IOException {
        Resampler.Input in = length == UNKNOWN ? input::read : new ExactLength(input, length);
        float[] samples = input.newBatch();
        int capacity = samples.length / input.format().channels();
        for (int count; (count = in.read(samples, 0, capacity)) > 0; ) {
            encoder.write(samples, 0, count);
        }
    }

    private void addLateMetadata(LapwingEncoder encoder) throws IOException {
        Metadata found = input.metadata();
        if (found.equals(original)) {
            return;
        }
        complete = edit.apply(found);
        Metadata late = additions(metadata, complete);
        if (!late.loops().isEmpty()) {
            input.warn("shows where its loops are only after its audio, so their seams could not be treated and may"
                    + " click" + (input.isFile() ? "" : "; encode it from a file instead of a pipe"));
        }
        encoder.addMetadata(late);
    }

    private static boolean stillHolds(Metadata before, Metadata after) {
        return after.loops().containsAll(before.loops())
                && before.tags().entrySet().stream()
                        .allMatch(tag -> after.tags()
                                .getOrDefault(tag.getKey(), List.of())
                                .containsAll(tag.getValue()));
    }

    private static Metadata additions(Metadata before, Metadata after) {
        Metadata.Builder late = Metadata.builder();
        for (Map.Entry<String, List<String>> tag : after.tags().entrySet()) {
            List<String> earlier = before.tags().getOrDefault(tag.getKey(), List.of());
            // Values that were meant to replace the earlier ones must not join them.
            if (tag.getValue().containsAll(earlier)) {
                additions(earlier, tag.getValue()).forEach(value -> late.addTag(tag.getKey(), value));
            }
        }
        return late.pictures(additions(before.pictures(), after.pictures()))
                .loops(additions(before.loops(), after.loops()))
                .cues(additions(before.cues(), after.cues()))
                .sourceChunks(additions(before.sourceChunks(), after.sourceChunks()))
                .unknownChunks(additions(before.unknownChunks(), after.unknownChunks()))
                .pitch(
                        after.pitch().equals(before.pitch())
                                ? null
                                : after.pitch().orElse(null))
                .build();
    }

    private static <T> List<T> additions(List<T> before, List<T> after) {
        List<T> added = new ArrayList<>(after);
        before.forEach(added::remove);
        return added;
    }
}
