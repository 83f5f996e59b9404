package dev.lapwing.web;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.typedarrays.Float32Array;
import org.teavm.jso.typedarrays.Int8Array;

/** The encoder as the page sees it. {@code try/encoder-worker.js} is its only caller. */
public final class WebEncoder {
    private static final int QUAD = 0x33;
    private static final int FIVE_POINT_ONE = 0x3F;

    /** The audio's shape and the visitor's choices. A loop that ends at 0 is none. */
    public interface Job extends JSObject {
        @JSProperty
        int getSampleRate();

        @JSProperty
        int getChannels();

        @JSProperty
        int getFrames();

        @JSProperty
        double getQuality();

        @JSProperty
        boolean isRepeats();

        @JSProperty
        int getLoopStart();

        @JSProperty
        int getLoopEnd();
    }

    /** Hears how many frames have been coded. */
    @JSFunctor
    public interface Listener extends JSObject {
        void hear(double frames);
    }

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final LapwingEncoder encoder;
    private final int channels;

    private WebEncoder(StreamFormat format, Metadata metadata, EncoderOptions options) throws IOException {
        channels = format.channels();
        encoder = LapwingEncoder.open(out, format, metadata, options);
    }

    @JSExport
    public static WebEncoder open(Job job, Listener listener) throws IOException {
        Metadata.Builder metadata = Metadata.builder();
        if (job.getLoopEnd() > 0) {
            metadata.addLoop(Loop.of(job.getLoopStart(), job.getLoopEnd()));
        }
        EncoderOptions options = EncoderOptions.DEFAULT
                .withLength(job.getFrames())
                .withQuality(job.getQuality())
                .withRepeats(job.isRepeats())
                .withProgress((done, total) -> {
                    listener.hear((double) done);
                    return true;
                });
        return new WebEncoder(format(job.getSampleRate(), job.getChannels()), metadata.build(), options);
    }

    /** Gives four and six channels the speakers that Web Audio plays them on. */
    private static StreamFormat format(int sampleRate, int channels) {
        return switch (channels) {
            case 4 -> new StreamFormat(sampleRate, channels, QUAD, SampleType.INT16);
            case 6 -> new StreamFormat(sampleRate, channels, FIVE_POINT_ONE, SampleType.INT16);
            default -> StreamFormat.of(sampleRate, channels);
        };
    }

    @JSExport
    public void write(Float32Array interleaved) throws IOException {
        float[] samples = interleaved.copyToJavaArray();
        encoder.write(samples, 0, samples.length / channels);
    }

    /** Returns the file. */
    @JSExport
    public Int8Array finish() throws IOException {
        encoder.finish();
        return Int8Array.copyFromJavaArray(out.toByteArray());
    }
}
