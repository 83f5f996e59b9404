package dev.lapwing.sampler;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.alignment.NoteLayout;
import dev.lapwing.alignment.ReleaseAnalysis;
import dev.lapwing.alignment.ReleaseMap;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A recorded note in memory: an attack, a sustain and a release. The sustain repeats the metadata's first loop,
 * forwards, and the release starts at its last cue, if that comes after the loop's start. Markers past the end of the
 * audio are ignored. Any number of voices on any threads may share a sample.
 */
public final class Sample {
    private static final int READ_FRAMES = 4096;

    final float[][] audio;
    final NoteLayout layout;
    private final StreamFormat format;
    private final @Nullable ReleaseMap map;
    private final @Nullable AttackLevel attack;

    private Sample(
            StreamFormat format,
            float[][] audio,
            NoteLayout layout,
            @Nullable ReleaseMap map,
            @Nullable AttackLevel attack) {
        this.format = format;
        this.audio = audio;
        this.layout = layout;
        this.map = map;
        this.attack = attack;
    }

    /** Decodes a whole stream, from its start, and leaves the decoder open. The decoder must not be set to loop. */
    public static Sample read(LapwingDecoder decoder) throws IOException {
        decoder.seek(0);
        int channels = decoder.format().channels();
        float[] block = new float[READ_FRAMES * channels];
        float[][] audio = new float[channels][READ_FRAMES];
        int frames = 0;
        for (int count; (count = decoder.read(block, 0, READ_FRAMES)) >= 0; frames += count) {
            if (count > audio[0].length - frames) {
                resize(audio, Math.multiplyExact(audio[0].length, 2));
            }
            for (int i = 0; i < count * channels; i++) {
                audio[i % channels][frames + i / channels] = block[i];
            }
        }
        resize(audio, frames);
        return of(audio, decoder.format(), decoder.info().metadata());
    }

    /**
     * Makes a sample of audio from elsewhere. If the metadata has a release but no map for it, the audio is analysed
     * here.
     *
     * @param audio an array for each channel, full scale 1; the sample keeps them, so they must not change
     * @throws IllegalArgumentException if the arrays differ in length, or in number from the format's channels
     */
    public static Sample of(float[][] audio, StreamFormat format, Metadata metadata) {
        if (audio.length != format.channels()) {
            throw new IllegalArgumentException(audio.length + " arrays for " + format.channels() + " channels");
        }
        for (float[] channel : audio) {
            if (channel.length != audio[0].length) {
                throw new IllegalArgumentException("the channels differ in length");
            }
        }
        NoteLayout layout = NoteLayout.of(metadata, audio[0].length);
        if (!layout.hasRelease()) {
            return new Sample(format, audio, layout, null, null);
        }
        ReleaseMap map = metadata.releaseMap()
                .flatMap(bytes -> ReleaseMap.parse(bytes, layout))
                .orElseGet(() -> new ReleaseAnalysis(audio, format.sampleRate(), layout).map());
        return new Sample(
                format, audio, layout, map, new AttackLevel(audio, format.sampleRate(), layout, map.period()));
    }

    /** Returns the format of the audio, which is also what a voice delivers. */
    public StreamFormat format() {
        return format;
    }

    /** Returns whether there is a recorded release. Without one, a released note fades to silence. */
    public boolean hasRelease() {
        return layout.hasRelease();
    }

    /** Returns a sample that shares this one's audio but always enters the release at its first frame. */
    public Sample withoutAlignment() {
        return new Sample(format, audio, layout, null, attack);
    }

    int frames() {
        return audio[0].length;
    }

    /** The frame that a note released at a position fades into; at or past the end, that is silence. */
    int releaseFrame(int position) {
        return hasRelease() ? layout.release() + (map == null ? 0 : map.offset(position)) : frames();
    }

    float releaseGain(int position) {
        return attack == null ? 1 : attack.gain(position);
    }

    /** Whether a fade from a position is to make up for a poor fit: only an aligned one, and only in the attack. */
    boolean liftsFadeAt(int position) {
        return map != null && position < layout.attackEnd();
    }

    /** Past the recording's end there is silence. */
    float at(int channel, long frame) {
        return frame < frames() ? audio[channel][(int) frame] : 0;
    }

    private static void resize(float[][] audio, int frames) {
        for (int channel = 0; channel < audio.length; channel++) {
            audio[channel] = Arrays.copyOf(audio[channel], frames);
        }
    }
}
