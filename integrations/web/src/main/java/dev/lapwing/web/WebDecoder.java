package dev.lapwing.web;

import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.Planar;
import dev.lapwing.StreamInfo;
import dev.lapwing.coding.EntropyModel;
import dev.lapwing.decode.FrameRun;
import dev.lapwing.error.LimitExceededException;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Limits;
import dev.lapwing.web.teavm.Host;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.Float32Array;
import org.teavm.jso.typedarrays.Int8Array;

/** The decoder as {@code lapwing/decoder.js} sees it, and the way in to the player. Frames are doubles, which hold every length exactly. */
public final class WebDecoder {
    private final LapwingDecoder decoder;
    private final int channels;
    private final long frames;

    private WebDecoder(byte[] file, DecoderOptions options) throws IOException {
        decoder = LapwingDecoder.open(file, options);
        needTables(decoder.info());
        channels = decoder.format().channels();
        long stated = decoder.info().frames();
        frames = stated < 0 || options.salvage() ? measure(LapwingDecoder.open(file, options)) : stated;
    }

    /** Fails now, and not at the first read, if JavaScript has yet to {@link #supply} them. */
    static void needTables(StreamInfo info) {
        EntropyModel.of(info.version());
    }

    /** Damage may have taken the length, or the audio that it promises. */
    private static long measure(LapwingDecoder scout) throws IOException {
        scout.seek(Limits.MAX_FRAMES);
        return scout.position();
    }

    @JSExport
    public static WebDecoder open(Int8Array file, int channels, boolean salvage) throws IOException {
        try {
            return new WebDecoder(file.copyToJavaArray(), options(channels, salvage));
        } catch (IOException e) {
            throw Errors.translate(e);
        }
    }

    @JSExport
    public static WebTrack newTrack(int id, int stems, int channels, boolean salvage) {
        return new WebTrack(id, stems, options(channels, salvage));
    }

    @JSExport
    public static WebPlayer newPlayer(int sampleRate, int channels, int queueFrames) {
        return new WebPlayer(sampleRate, channels, queueFrames);
    }

    /** Gives the tables of some versions of the format, under their file's name. */
    @JSExport
    public static void supply(String name, Int8Array bytes) {
        Host.supply(name, bytes.copyToJavaArray());
    }

    /** Mixes down to one or two channels, or keeps the file's own for 0. */
    private static DecoderOptions options(int channels, boolean salvage) {
        Downmix downmix = channels == 0 ? Downmix.NONE : channels == 1 ? Downmix.MONO : Downmix.STEREO;
        return DecoderOptions.DEFAULT.withDownmix(downmix).withSalvage(salvage);
    }

    @JSExport
    public JSObject info() {
        return Values.info(decoder.format(), decoder.info(), frames);
    }

    /**
     * Returns at most so many frames, channel after channel, in memory that the next read reuses; or null at the end.
     * A caller that has all that it wants asks for none, and so learns of damage after the audio.
     */
    @JSExport
    public @Nullable Float32Array read(double wanted) throws IOException {
        try {
            int room = Samples.BLOCK.length / channels;
            FrameRun run = Planar.read(decoder, (int) Math.max(1, Math.min(wanted, room)));
            return run == null || wanted == 0 ? null : Samples.show(run);
        } catch (IOException e) {
            throw Errors.translate(e);
        }
    }

    @JSExport
    public void setLooping(boolean looping) throws IOException {
        try {
            decoder.setLooping(looping);
        } catch (IOException e) {
            throw Errors.translate(e);
        }
    }

    /** Refuses a number of frames whose samples would take more than so many bytes. */
    @JSExport
    public void checkSize(double wanted, double maxBytes) throws IOException {
        long bytes = Math.round(wanted) * channels * Float.BYTES;
        if (bytes > (long) maxBytes) {
            throw Errors.translate(
                    new LimitExceededException("size of the decoded audio in bytes", bytes, (long) maxBytes));
        }
    }

    @JSExport
    public JSObject damage() {
        return Values.damage(decoder.damage());
    }
}
