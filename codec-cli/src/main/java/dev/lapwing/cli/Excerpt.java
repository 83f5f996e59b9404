package dev.lapwing.cli;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.cli.common.Failure;
import dev.lapwing.cli.common.Input;
import dev.lapwing.cli.common.Terminal;
import dev.lapwing.cli.common.Text;
import dev.lapwing.error.DamagedStreamException;
import dev.lapwing.io.derived.DerivedMetadata;
import dev.lapwing.model.Damage;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.playback.Player;
import dev.lapwing.playback.Track;
import dev.lapwing.resample.Resampler;
import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The part of a stream that the options ask for, with its loop played out. Closing reports what was salvaged. */
final class Excerpt implements Closeable {
    private final Input input;
    private final Terminal terminal;
    private final LapwingDecoder decoder;
    private final Playout playout;
    private final DecoderOptions options;
    private long delivered;

    private @Nullable Player player;
    /** The decoder that has met any damage, which may be the player's. */
    private LapwingDecoder latest;

    private Excerpt(Input input, Terminal terminal, LapwingDecoder decoder, Playout playout, DecoderOptions options) {
        this.playout = playout;
        this.options = options;
        this.input = input;
        this.terminal = terminal;
        this.decoder = decoder;
        latest = decoder;
    }

    static Excerpt open(Input input, ExcerptOptions part, DecoderOptions options, Terminal terminal)
            throws IOException {
        try {
            LapwingDecoder decoder = input.isFile()
                    ? LapwingDecoder.open(input.path(), options)
                    : LapwingDecoder.open(input.stream(terminal), options);
            try {
                Playout playout = part.playout(decoder.info());
                cue(decoder, playout);
                return new Excerpt(input, terminal, decoder, playout, options);
            } catch (IOException | RuntimeException e) {
                decoder.close();
                throw e;
            }
        } catch (DamagedStreamException e) {
            throw withAdvice(input, e, options.salvage());
        }
    }

    private static void cue(LapwingDecoder decoder, Playout playout) throws IOException {
        if (playout.start() > 0) {
            decoder.seek(playout.start());
        }
        long end = decoder.position();
        if (end < playout.start()) {
            String time = Text.time((double) end / decoder.format().sampleRate());
            throw new IOException("ends at frame " + end + " (" + time + "), before the start");
        }
        Loop loop = playout.loop();
        if (loop != null) {
            decoder.loopAsMarked(loop, playout.repeats());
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
        return playout.length(decoder.info().frames());
    }

    long delivered() {
        return delivered;
    }

    /** A pipe may bring more of it after the audio. */
    Metadata metadata() {
        Metadata part = playout.apply(decoder.info().metadata(), format().sampleRate());
        return format().channels() == decoder.info().format().channels() ? part : DerivedMetadata.ofMix(part);
    }

    /** Fills the array with interleaved samples, and returns the number of frames, or -1 at the end. */
    int read(float[] samples) throws IOException {
        return read(samples, 0, samples.length / format().channels());
    }

    int read(float[] samples, int offset, int most) throws IOException {
        int wanted = (int) Math.min(most, playout.limit() - delivered);
        try {
            int frames = wanted == 0 ? -1 : decoder.read(samples, offset, wanted);
            delivered += Math.max(frames, 0);
            return frames;
        } catch (DamagedStreamException e) {
            throw withAdvice(input, e, options.salvage());
        }
    }

    /** Gives the frames at any rate, in place of {@link #read}. */
    Resampler.Input playedAt(int rate) throws IOException {
        int ownRate = format().sampleRate();
        if (!input.isFile()) {
            // A track can be opened again, and knows its length. A pipe may never end.
            return new Resampler(this::read, format().channels(), ownRate, rate)::read;
        }
        Track track = Track.of(() -> {
            latest = LapwingDecoder.open(input.path(), options);
            return latest;
        });
        track.seek(playout.start());
        track.setLoopCount(playout.repeats());
        Player output = new Player(rate, format().channels());
        player = output;
        output.play(track);
        long limit = (long) Math.ceil((double) playout.limit() * rate / ownRate);
        return new Resampler.Input() {
            private long played;

            @Override
            public int read(float[] samples, int offset, int most) throws IOException {
                int frames = played == limit ? -1 : output.read(samples, offset, (int) Math.min(most, limit - played));
                played += Math.max(frames, 0);
                delivered = played * ownRate / rate;
                try {
                    if (frames < 0) {
                        output.dispatch(new Player.Listener() {});
                    }
                } catch (DamagedStreamException e) {
                    throw withAdvice(input, e, options.salvage());
                }
                return frames;
            }
        };
    }

    @Override
    public void close() throws IOException {
        for (Damage damage : latest.damage()) {
            terminal.warn(input.name(), VerifyCommand.describe(damage, format().sampleRate()));
        }
        if (player != null) {
            player.close();
        }
        decoder.close();
    }
}
