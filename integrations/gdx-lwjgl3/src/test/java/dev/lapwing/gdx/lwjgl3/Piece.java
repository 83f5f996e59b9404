package dev.lapwing.gdx.lwjgl3;

import com.badlogic.gdx.files.FileHandle;
import dev.lapwing.DecoderOptions;
import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** A synthesised .lpw file, and its samples as the decoder gives them from beginning to end. */
record Piece(String name, byte[] bytes, StreamFormat format, short[] samples) {
    static final StreamFormat STEREO = StreamFormat.of(Engine.RATE, 2);
    static final int LOOP_START = 20_011;
    static final int BEAT = 45_007;
    static final int BAR = 60_013;
    static final int LOOP_END = 77_003;
    static final int FRAMES = 100_001;

    /** An intro, a loop with two cues, and an outro. */
    static final Piece THEME = of(
            "theme.lpw",
            STEREO,
            FRAMES,
            Metadata.builder()
                    .addTag("title", "Theme")
                    .addLoop(Loop.of(LOOP_START, LOOP_END))
                    .addCue(Cue.of(BAR, "bar"))
                    .addCue(new Cue(BEAT, 7, "beat"))
                    .build());
    /** Longer than the queue, without a loop. */
    static final Piece PLAIN = of("plain.lpw", STEREO, 40_009, Metadata.EMPTY);
    /** Shorter than the queue. */
    static final Piece STING = of("sting.lpw", STEREO, 3_001, Metadata.EMPTY);

    static Piece of(String name, StreamFormat format, int frames, Metadata metadata) {
        return of(name, format, frames, metadata, EncoderOptions.DEFAULT);
    }

    static Piece of(String name, StreamFormat format, int frames, Metadata metadata, EncoderOptions options) {
        int channels = format.channels();
        float[] signal = new float[frames * channels];
        for (int i = 0; i < signal.length; i++) {
            double time = (double) (i / channels) / format.sampleRate();
            double hertz = 200 + frames % 97 + 130 * (i % channels) + 300 * time;
            signal[i] = (float) (0.2 * Math.cos(2 * Math.PI * hertz * time));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (LapwingEncoder encoder = LapwingEncoder.open(out, format, metadata, options.withEffort(0))) {
            encoder.write(signal, 0, frames);
            encoder.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return decoded(name, out.toByteArray(), Downmix.NONE);
    }

    static FileHandle file(String name, byte[] bytes) {
        return new FileHandle(name) {
            @Override
            public InputStream read() {
                return new ByteArrayInputStream(bytes);
            }
        };
    }

    /** Joins stretches of stereo samples, and cuts them or pads them with silence to a number of ticks. */
    static short[] join(int ticks, short[]... parts) {
        short[] joined = new short[2 * Engine.TICK * ticks];
        int at = 0;
        for (short[] part : parts) {
            int count = Math.min(part.length, joined.length - at);
            System.arraycopy(part, 0, joined, at, count);
            at += count;
        }
        return joined;
    }

    FileHandle file() {
        return file(name, bytes);
    }

    /** Returns the decoded samples in a format that the engine knows by itself. */
    FileHandle wav() throws IOException {
        ByteBuffer pcm = ByteBuffer.allocate(2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        pcm.asShortBuffer().put(samples);
        AudioFormat shape = new AudioFormat(format.sampleRate(), 16, format.channels(), true, false);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(pcm.array()), shape, frames()),
                AudioFileFormat.Type.WAVE,
                out);
        return file("same.wav", out.toByteArray());
    }

    Piece inStereo() {
        return decoded(name, bytes, Downmix.STEREO);
    }

    int frames() {
        return samples.length / format.channels();
    }

    short[] from(int frame) {
        return between(frame, frames());
    }

    short[] between(int from, int to) {
        return Arrays.copyOfRange(samples, from * format.channels(), to * format.channels());
    }

    private static Piece decoded(String name, byte[] bytes, Downmix downmix) {
        try (LapwingDecoder decoder = LapwingDecoder.open(bytes, DecoderOptions.DEFAULT.withDownmix(downmix))) {
            return new Piece(name, bytes, decoder.format(), decoder.readAll(Integer.MAX_VALUE));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
