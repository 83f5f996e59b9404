package dev.lapwing.cli;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.common.Text;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalLong;

/** The part of a stream that the options ask for, with its loop played out. Closing reports what was salvaged. */
final class Excerpt implements Closeable {
    private final Input input;
    private final Terminal terminal;
    private final LapwingDecoder decoder;
    private final Timeline timeline;
    private final boolean salvaging;
    private long delivered;

    private Excerpt(Input input, Terminal terminal, LapwingDecoder decoder, Timeline timeline, boolean salvaging) {
        this.timeline = timeline;
        this.salvaging = salvaging;
        this.input = input;
        this.terminal = terminal;
        this.decoder = decoder;
    }

    static Excerpt open(Input input, ExcerptOptions part, DecoderOptions options, Terminal terminal)
            throws IOException {
        try {
            LapwingDecoder decoder = input.isFile()
                    ? LapwingDecoder.open(input.path(), options)
                    : LapwingDecoder.open(input.stream(terminal), options);
            try {
                Timeline timeline = part.timeline(decoder.info());
                cue(decoder, timeline);
                return new Excerpt(input, terminal, decoder, timeline, options.salvage());
            } catch (IOException | RuntimeException e) {
                decoder.close();
                throw e;
            }
        } catch (DamagedStreamException e) {
            throw withAdvice(input, e, options.salvage());
        }
    }

    private static void cue(LapwingDecoder decoder, Timeline timeline) throws IOException {
        if (timeline.start() > 0) {
            decoder.seek(timeline.start());
        }
        long end = decoder.position();
        if (end < timeline.start()) {
            String time = Text.time((double) end / decoder.format().sampleRate());
            throw new IOException("ends at frame " + end + " (" + time + "), before the start");
        }
        Loop loop = timeline.loop();
        if (loop != null) {
            decoder.loop(loop, timeline.repeats());
        }
    }

    private static Failure withAdvice(Input input, DamagedStreamException e, boolean salvaging) {
        return new Failure(input.name() + ": " + e.getMessage() + (salvaging ? "" : "; --salvage recovers the rest"));
    }

    StreamFormat format() {
        return decoder.format();
    }

    /** The frames that {@link #read} will give in all, if that is known. */
    OptionalLong length() {
        return timeline.length(decoder.info().frames());
    }

    long delivered() {
        return delivered;
    }

    /** A pipe may bring more of it after the audio. */
    Metadata metadata() {
        return timeline.apply(decoder.info().metadata());
    }

    /** Fills the array with interleaved samples, and returns the number of frames, or -1 at the end. */
    int read(float[] samples) throws IOException {
        int wanted = (int) Math.min(samples.length / format().channels(), timeline.limit() - delivered);
        try {
            int frames = wanted == 0 ? -1 : decoder.read(samples, 0, wanted);
            delivered += Math.max(frames, 0);
            return frames;
        } catch (DamagedStreamException e) {
            throw withAdvice(input, e, salvaging);
        }
    }

    @Override
    public void close() throws IOException {
        for (Damage damage : decoder.damage()) {
            terminal.warn(input.name(), VerifyCommand.describe(damage, format().sampleRate()));
        }
        decoder.close();
    }
}
