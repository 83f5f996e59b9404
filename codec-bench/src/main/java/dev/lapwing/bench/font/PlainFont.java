package dev.lapwing.bench.font;

import dev.lapwing.bench.material.Programs;
import dev.lapwing.font.RiffChunk;
import dev.lapwing.font.SampleHeader;
import dev.lapwing.font.Tables;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An SF2 of 16 bits in memory, with its lists in the usual order. */
final class PlainFont {
    private static final int FORM_BYTES = 12;
    private static final int SF3_VERSION = 301;

    final Tables tables;
    final List<SampleHeader> samples;

    /** The body of the sdta list, whose audio follows its type and one chunk's head. */
    private final byte[] data;

    PlainFont(Path file) throws IOException {
        List<RiffChunk> chunks = RiffChunk.split(Files.readAllBytes(file), FORM_BYTES);
        data = chunks.remove(1).body();
        tables = Tables.of(chunks);
        samples = tables.samples();
    }

    double[] audio(long from, long to) {
        ByteBuffer words = RiffChunk.fields(data);
        double[] audio = new double[(int) (to - from)];
        for (int i = 0; i < audio.length; i++) {
            audio[i] = words.getShort(FORM_BYTES + 2 * (int) (from + i));
        }
        return audio;
    }

    /** Writes this font with the samples of its SF3, clipped. FluidSynth's own reading of an SF3 scores far worse. */
    void writeDecoded(Path sf3, Path target) throws IOException {
        PlainFont coded = new PlainFont(sf3);
        byte[] decoded = data.clone();
        ByteBuffer words = RiffChunk.fields(decoded);
        for (int i = 0; i < samples.size(); i++) {
            SampleHeader place = coded.samples.get(i);
            int size = (int) (place.end() - place.start());
            InputStream ogg = new ByteArrayInputStream(coded.data, FORM_BYTES + (int) place.start(), size);
            try (AudioInput audio = AudioInput.open(ogg, InputOptions.DEFAULT)) {
                words.position(FORM_BYTES + 2 * (int) samples.get(i).start());
                for (float value : audio.readAll()[0]) {
                    words.putShort((short) Math.max(-32_768, Math.min(32_767, Math.round(32_768 * value))));
                }
            }
        }
        Tables.Envelope envelope = tables.around((data.length - FORM_BYTES) / 2, 0);
        try (OutputStream out = Files.newOutputStream(target)) {
            out.write(envelope.head());
            out.write(decoded, FORM_BYTES, decoded.length - FORM_BYTES);
            out.write(envelope.tail());
        }
    }

    /** Writes an SF3, with each sample from oggenc. */
    void writeSf3(int quality, Path target) throws IOException {
        Path raw = target.resolveSibling("sample.raw");
        Path ogg = target.resolveSibling("sample.ogg");
        ByteArrayOutputStream audio = new ByteArrayOutputStream();
        List<SampleHeader> coded = new ArrayList<>();
        for (SampleHeader sample : samples) {
            try (OutputStream out = Files.newOutputStream(raw)) {
                out.write(data, FORM_BYTES + 2 * (int) sample.start(), 2 * (int) (sample.end() - sample.start()));
            }
            Programs.run("oggenc", "-Q", "-r", "-C", 1, "-R", sample.rate(), "-q", quality, "-s", 1, "-o", ogg, raw);
            int start = audio.size();
            audio.write(Files.readAllBytes(ogg));
            coded.add(new SampleHeader(
                    sample.name(),
                    start,
                    audio.size(),
                    sample.loopStart() - sample.start(),
                    sample.loopEnd() - sample.start(),
                    sample.rate(),
                    sample.link(),
                    sample.type() | SampleHeader.VORBIS));
        }
        audio.write(new byte[audio.size() % 2]);
        Tables.Envelope envelope =
                tables.withSamples(coded).withVersion(SF3_VERSION).around(audio.size() / 2, 0);
        try (OutputStream out = Files.newOutputStream(target)) {
            out.write(envelope.head());
            audio.writeTo(out);
            out.write(envelope.tail());
        }
    }
}
