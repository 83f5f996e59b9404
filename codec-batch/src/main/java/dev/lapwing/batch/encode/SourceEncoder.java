package dev.lapwing.batch.encode;

import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.batch.text.Sizes;
import dev.lapwing.batch.text.Words;
import dev.lapwing.internal.AtomicFile;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.OutputFile;
import dev.lapwing.io.derived.DerivedMetadata;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Progress;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Encodes one open source by a recipe, and warns if the result is not what its owner hoped for. */
public final class SourceEncoder {
    private static final double BIT_RATE_TOLERANCE = 0.05;

    /**
     * What was written.
     *
     * @param frames the length
     * @param bytes the whole size
     * @param bitRate the bits a second, without tags and pictures
     */
    public record Result(long frames, long bytes, double bitRate) {}

    private final Recipe recipe;
    private final AudioInput audio;
    private final StreamFormat format;
    private final long fileBytes;
    private final EncoderOptions options;
    private final FileWarnings warnings;
    private final @Nullable List<Loop> loops;
    private final UnaryOperator<Metadata> marks;

    /**
     * Prepares to encode. The audio stays open.
     *
     * @param audio the source, opened by {@link Recipe#reading}, and from a file if the recipe {@link Recipe#needsFile}
     * @param file that file, or null for a pipe
     */
    public SourceEncoder(
            Recipe recipe,
            AudioInput audio,
            @Nullable Path file,
            @Nullable Executor executor,
            @Nullable Progress progress,
            FileWarnings warnings)
            throws IOException {
        this.recipe = recipe;
        this.audio = audio;
        this.format = recipe.formatOf(audio);
        this.fileBytes = file == null ? Long.MAX_VALUE : Files.size(file);
        this.options = recipe.encoder().withExecutor(executor).withProgress(progress);
        this.warnings = warnings;
        long frames = recipe.needsLength() ? audio.countFrames().orElseThrow() : 0;
        this.loops = recipe.loops()
                .map(requests -> requests.stream()
                        .map(request -> request.within(frames, audio.format().sampleRate(), warnings))
                        .toList())
                .orElse(null);
        this.marks = recipe.marks().within(frames, audio.format().sampleRate());
    }

    /** Writes an ordinary file, which the caller then commits. */
    public void writeTo(OutputFile out) throws IOException {
        SectionMemory.holding(
                audio,
                format,
                options,
                () -> AudioFiles.encode(audio, out, options, this::edited, recipe.adjustments()));
        Path draft = AtomicFile.draftOf(out.channel());
        if (warnings.isStrict() && draft != null) {
            review(draft);
        }
    }

    /** Looks at the file once it has been committed. The audio may be closed by then. */
    public Result review(Path target) throws IOException {
        StreamInfo written = Lapwing.info(target);
        return reviewed(new Result(written.frames(), written.bytes(), written.bitRate()));
    }

    /** Writes to a pipe or a device. {@code byteCount} tells how much has gone there. */
    public Result writeTo(OutputStream out, LongSupplier byteCount) throws IOException {
        long frames = SectionMemory.holding(
                audio,
                format,
                options,
                () -> AudioFiles.encode(audio, out, options, this::edited, recipe.adjustments()));
        long bytes = byteCount.getAsLong();
        long metadataBytes = sizeWithoutAudio(edited(audio.metadata())) - sizeWithoutAudio(Metadata.EMPTY);
        double bitRate = frames == 0 ? 0 : 8.0 * (bytes - metadataBytes) * format.sampleRate() / frames;
        return reviewed(new Result(frames, bytes, bitRate));
    }

    private long sizeWithoutAudio(Metadata metadata) throws IOException {
        return LapwingEncoder.open(OutputStream.nullOutputStream(), format, metadata, EncoderOptions.DEFAULT)
                .finish()
                .bytes();
    }

    private Metadata edited(Metadata metadata) {
        return marks.apply(
                loops == null
                        ? metadata
                        : DerivedMetadata.withoutLoops(metadata).loops(loops).build());
    }

    private Result reviewed(Result result) throws IOException {
        int asked = options.bitRate().orElse(0);
        if (asked > 0 && result.frames() > 0 && Math.abs(result.bitRate() / asked - 1) > BIT_RATE_TOLERANCE) {
            warnings.accept("came to " + Words.bitRate(result.bitRate()) + ", which is as near as it could get to "
                    + Words.bitRate(asked));
        }
        // Any other lossy file is capped, and has been warned of if that did not hold.
        boolean uncapped = options.hasTarget() || audio.kind().equals("tracker module");
        if (audio.isLossy() && uncapped && result.bytes() >= fileBytes) {
            warnings.accept("is lossy already, and its " + Sizes.format(fileBytes) + " became "
                    + Sizes.format(result.bytes()) + "; keep it as it is, or lower the quality");
        }
        List<String> leftOut = Omissions.untold(audio, recipe);
        if (warnings.isStrict() && !leftOut.isEmpty()) {
            warnings.accept(
                    "has metadata that may be private (" + Words.some(leftOut) + "); set metadata to public or all");
        }
        warnings.check();
        return result;
    }
}
