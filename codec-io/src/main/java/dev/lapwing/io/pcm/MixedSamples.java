package dev.lapwing.io.pcm;

import dev.lapwing.internal.Downmixer;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.util.Optional;

/** Audio mixed to stereo or mono, as the decoder mixes it. */
public final class MixedSamples implements SampleSource {
    private final SampleSource source;
    private final int channels;
    private final Downmixer mixer;

    public MixedSamples(OpenAudio audio, Downmix downmix) {
        source = audio.samples();
        channels = audio.format().channels();
        mixer = new Downmixer(audio.format(), downmix);
    }

    /** Tells whether a downmix gives anything but the samples as they are. */
    public static boolean changes(StreamFormat format, Downmix downmix) {
        int mask = format.channelMask();
        return switch (downmix) {
            case NONE -> false;
            case MONO -> format.channels() != 1;
            case STEREO -> format.channels() != 2 || (mask != 0 && mask != OpenAudio.impliedMask(2));
        };
    }

    /** Returns the warning that a downmix of this format deserves, if any. */
    public static Optional<String> doubt(StreamFormat format, Downmix downmix) {
        return downmix != Downmix.NONE && format.channels() > 2 && format.channelMask() == 0
                ? Optional.of("does not say where its " + format.channels() + " channels belong, so all of them are"
                        + " mixed to the centre")
                : Optional.empty();
    }

    public StreamFormat format() {
        return mixer.format();
    }

    @Override
    public FloatBuffer next() throws IOException {
        FloatBuffer in = source.next();
        int frames = in.remaining() / channels;
        float[][] planar = new float[channels][frames];
        for (int i = 0; i < frames; i++) {
            for (float[] channel : planar) {
                channel[i] = in.get();
            }
        }
        float[][] mix = mixer.mix(planar);
        FloatBuffer out = FloatBuffer.allocate(frames * mix.length);
        for (int i = 0; i < frames; i++) {
            for (float[] channel : mix) {
                out.put(channel[i]);
            }
        }
        return out.flip();
    }
}
