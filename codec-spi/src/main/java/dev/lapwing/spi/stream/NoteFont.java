package dev.lapwing.spi.stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lapwing.LapwingDecoder;
import dev.lapwing.font.RiffChunk;
import dev.lapwing.font.Tables;
import dev.lapwing.font.Zones;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Pitch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes an SF2 of one recorded note: program 0 plays it on every key, with a zone for each channel. */
final class NoteFont {
    /** Without a root note, this key plays the sound as it is, as it does for any audio file that the JDK opens. */
    private static final Pitch USUAL_PITCH = new Pitch(48, 0);

    private static final int PAN = 17;
    private static final int RELEASE_TIME = 38;
    private static final int ATTENUATION = 48;
    private static final int SAMPLE_MODES = 54;
    private static final int ZONE_GENERATORS = 5;
    private static final int FAR_SIDE = 500;

    /** In timecents: the 96 dB of the release take 0.25 s. */
    private static final int SHORT_RELEASE = -2400;

    /** The JDK takes this for 3 dB, by which a side is louder than the middle. */
    private static final int SIDE_ATTENUATION = 80;

    private static final int NAME_BYTES = 20;

    /** What follows a loop, for the synthesizer's interpolation. */
    private static final int GUARD_FRAMES = 32;

    private final short[] audio;
    private final int channels;
    private final int rate;
    private final Metadata metadata;
    private final @Nullable Loop loop;

    private NoteFont(byte[] coded) throws IOException {
        try (LapwingDecoder decoder = open(coded)) {
            channels = decoder.format().channels();
            rate = decoder.format().sampleRate();
            metadata = decoder.info().metadata();
            audio = decoder.readAll(Soundbanks.MOST_AUDIO_BYTES / 2);
            boolean isMarked = metadata.loops().stream()
                    .anyMatch(marked -> marked.start() < decoder.info().frames());
            loop = isMarked ? decoder.info().playbackLoop() : null;
        }
    }

    /** Reads a .lpw stream to its end. */
    static InputStream of(InputStream in) throws IOException {
        byte[] coded = in.readAllBytes();
        return new ByteArrayInputStream(new NoteFont(coded).toSf2());
    }

    private static LapwingDecoder open(byte[] coded) throws IOException {
        try (LapwingDecoder probe = LapwingDecoder.open(coded)) {
            Downmix mix = probe.format().channels() > 2 ? Downmix.STEREO : Downmix.NONE;
            return LapwingDecoder.open(coded, SoundReading.OPTIONS.withDownmix(mix));
        }
    }

    private byte[] toSf2() throws IOException {
        Loop held = loop == null ? null : unrolled(loop);
        int frames = held == null ? audio.length / channels : (int) held.end() + GUARD_FRAMES;
        int span = frames + Tables.GAP_FRAMES;
        Tables.Envelope envelope = tables(frames, span, held).around((long) channels * span, 0);
        byte[] sf2 = new byte[Math.toIntExact(envelope.head().length + 2L * channels * span + envelope.tail().length)];
        ByteBuffer out = RiffChunk.fields(sf2).put(envelope.head());
        for (int channel = 0; channel < channels; channel++) {
            for (int frame = 0; frame < frames; frame++) {
                out.putShort(audio[channels * recordedFrame(frame, held) + channel]);
            }
            out.position(out.position() + Short.BYTES * Tables.GAP_FRAMES);
        }
        out.put(envelope.tail());
        return sf2;
    }

    /** A font's loops run forwards, so one that turns is written out as it sounds. */
    private static Loop unrolled(Loop marked) {
        long last = marked.end() - 1;
        return switch (marked.direction()) {
            case FORWARD -> marked;
            case ALTERNATING -> Loop.of(marked.start(), Math.max(marked.end(), 2 * last - marked.start()));
            case BACKWARD -> Loop.of(last, last + marked.length());
        };
    }

    private int recordedFrame(int frame, @Nullable Loop held) {
        if (held == null || loop == null) {
            return frame;
        }
        long position = frame < held.end() ? frame : held.start() + (frame - held.start()) % held.length();
        return (int) (loop.end() - 1 - Math.abs(position - (loop.end() - 1)));
    }

    private Tables tables(int frames, int span, @Nullable Loop held) throws IOException {
        String title = metadata.tag("title").orElse("Lapwing");
        byte[] name = Arrays.copyOf(title.getBytes(ISO_8859_1), NAME_BYTES);
        Pitch pitch = metadata.pitch().orElse(USUAL_PITCH);
        RiffChunk presets = new RiffChunk("phdr", new byte[2 * 38]);
        RiffChunk.fields(presets.body()).put(name).putShort(38 + 24, (short) 1);
        RiffChunk instruments = new RiffChunk("inst", new byte[2 * 22]);
        RiffChunk.fields(instruments.body()).put(name).putShort(22 + 20, (short) channels);
        byte[] bagRows = new byte[4 * (channels + 1)];
        byte[] generatorRows = new byte[4 * (ZONE_GENERATORS * channels + 1)];
        byte[] sampleRows = new byte[46 * (channels + 1)];
        ByteBuffer bags = RiffChunk.fields(bagRows).putInt(0);
        ByteBuffer generators = RiffChunk.fields(generatorRows);
        ByteBuffer samples = RiffChunk.fields(sampleRows);
        for (int channel = 0; channel < channels; channel++) {
            bags.putInt(ZONE_GENERATORS * (channel + 1));
            generators
                    .put(words(PAN, channels == 1 ? 0 : FAR_SIDE * (2 * channel - 1)))
                    .put(words(ATTENUATION, channels == 1 ? 0 : SIDE_ATTENUATION))
                    .put(words(RELEASE_TIME, SHORT_RELEASE))
                    .put(words(SAMPLE_MODES, held == null ? 0 : 1))
                    .put(words(Zones.SAMPLE, channel));
            int start = channel * span;
            samples.put(name).putInt(start).putInt(start + frames);
            samples.putInt(start + (held == null ? 0 : (int) held.start()));
            samples.putInt(start + (held == null ? 0 : (int) held.end()));
            samples.putInt(rate).put((byte) pitch.rootNote()).put((byte) -Math.round(pitch.cents()));
            samples.put(words(0, 1)); // No link, and mono.
        }
        List<RiffChunk> info =
                List.of(new RiffChunk("ifil", words(2, 1)), new RiffChunk("INAM", Arrays.copyOf(name, NAME_BYTES + 2)));
        List<RiffChunk> hydra = List.of(
                presets,
                new RiffChunk("pbag", words(0, 0, 1, 0)),
                new RiffChunk("pmod", new byte[10]),
                new RiffChunk("pgen", words(Zones.INSTRUMENT, 0, 0, 0)),
                instruments,
                new RiffChunk("ibag", bagRows),
                new RiffChunk("imod", new byte[10]),
                new RiffChunk("igen", generatorRows),
                new RiffChunk("shdr", sampleRows));
        return Tables.of(List.of(RiffChunk.list("INFO", info), RiffChunk.list("pdta", hydra)));
    }

    private static byte[] words(int... values) {
        byte[] bytes = new byte[Short.BYTES * values.length];
        ByteBuffer out = RiffChunk.fields(bytes);
        for (int value : values) {
            out.putShort((short) value);
        }
        return bytes;
    }
}
