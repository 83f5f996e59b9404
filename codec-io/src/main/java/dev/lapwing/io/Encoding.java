package dev.lapwing.io;

import static dev.lapwing.io.pcm.OpenAudio.UNKNOWN;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.StreamInfo;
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
    private final long length;
    private final EncoderOptions options;
    private Metadata complete;

    Encoding(AudioInput input, EncoderOptions requested, UnaryOperator<Metadata> edit) throws IOException {
        this.input = input;
        this.edit = edit;
        this.original = input.metadata();
        this.metadata = edit.apply(original);
        this.complete = metadata;
        EncoderOptions sized =
                requested.withLength(input.hasExactLength() ? input.frames().orElse(UNKNOWN) : UNKNOWN);
        this.length = sized.length();
        this.options =
                input.isRepeatable() ? LapwingEncoder.fitBitRate(input.format(), metadata, sized, this::replay) : sized;
    }

    StreamInfo writeTo(OutputStream out) throws IOException {
        StreamInfo written = encode(out);
        if (!stillHolds(metadata, complete)) {
            input.warn("corrects its tags or loops after its audio, which a pipe cannot take back; write to a file");
        }
        return written;
    }

    /** A file gets its length and all its metadata at its start, so that a player of a stream has them too. */
    StreamInfo writeTo(OutputFile out) throws IOException {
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
        copy(input, encoder);
        addLateMetadata(encoder);
        return encoder.finish();
    }

    private void replay(LapwingEncoder encoder) throws IOException {
        try (AudioInput again = input.reopen()) {
            copy(again, encoder);
        }
    }

    private void copy(AudioInput in, LapwingEncoder encoder) throws IOException {
        float[] samples = in.newBatch();
        int capacity = samples.length / in.format().channels();
        long frames = 0;
        for (int count; (count = in.read(samples, 0, capacity)) > 0; frames += count) {
            if (length != UNKNOWN && frames + count > length) {
                throw new IOException("grew while it was being read");
            }
            encoder.write(samples, 0, count);
        }
        if (frames < length) {
            throw new IOException("shrank while it was being read");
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
