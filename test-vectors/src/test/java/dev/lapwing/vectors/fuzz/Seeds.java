package dev.lapwing.vectors.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.io.WavWriter;
import dev.lapwing.model.Bytes;
import dev.lapwing.model.Chunk;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.Picture;
import dev.lapwing.model.Pitch;
import dev.lapwing.model.SampleType;
import dev.lapwing.model.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;

/** The valid files that fuzzing starts from. Paths are relative to this module. */
final class Seeds {
    static final Metadata METADATA = Metadata.builder()
            .addTag("title", "Flûte")
            .addTag("comment", "one")
            .addTag("comment", "two")
            .addTag("loopstart", "1")
            .addTag("looplength", "2")
            .addPicture(new Picture(3, "image/gif", "cover", Bytes.of(latin1("GIF89a"))))
            .addLoop(Loop.of(300, 1500))
            .addCue(new Cue(1600, 2, "release"))
            .pitch(new Pitch(60, 7))
            .addSourceChunk(new Chunk("iXML", Bytes.of(latin1("<a/>\n"))))
            .build();

    private static final Path PEER_FILES = Path.of("../codec-io/src/test/resources/peers");

    private Seeds() {}

    static List<byte[]> wav() throws IOException {
        List<byte[]> seeds = filesIn(PEER_FILES, ".*\\.(wav|w64)");
        seeds.add(wav(METADATA));
        return seeds;
    }

    static List<byte[]> aiff() throws IOException {
        List<byte[]> seeds = filesIn(PEER_FILES, ".*\\.aiff");
        seeds.add(join(
                seeds.get(0),
                latin1("MARK\0\0\0\22\0\2\0\1\0\0\0\1\1a\0\2\0\0\0\7\1b"),
                latin1("INST\0\0\0\24<\5\0\0\0\0\0\0\0\1\0\1\0\2\0\2\0\1\0\2"),
                latin1("COMT\0\0\0\14\0\1\0\0\0\0\0\0\0\2hi"),
                latin1("CHAN\0\0\0\10\0\1\0\0\0\0\0\3")));
        return seeds;
    }

    static List<byte[]> au() throws IOException {
        return filesIn(PEER_FILES, ".*\\.au");
    }

    static List<byte[]> flac() throws IOException {
        return filesIn(PEER_FILES, ".*\\.flac");
    }

    /** Returns bare tags, of every version. */
    static List<byte[]> id3() throws IOException {
        byte[] wav = wav(METADATA);
        return List.of(
                Arrays.copyOfRange(wav, new String(wav, ISO_8859_1).indexOf("ID3"), wav.length),
                latin1("ID3\2\0\0\0\0\0\33TCO\0\0\4\0(7)PIC\0\0\13\0GIF\3\0GIF89"),
                latin1("ID3\3\0\300\0\0\0\32\0\0\0\6\0\0\0\0\0\0TIT2\0\0\0\5\0\0\1\377\0\376A\0"),
                latin1("ID3\4\0\0\0\0\0\22WXXX\0\0\0\10\0\3\0\0\0\4\0a\0b"),
                Arrays.copyOf(latin1("TAGTitle"), 128));
    }

    /** Returns short streams of every version and several shapes; the low rates make for many packets in few bytes. */
    static List<byte[]> lpw() throws IOException {
        return List.of(
                lpw(StreamFormat.of(2000, 1), 4000, METADATA, 2),
                lpw(StreamFormat.of(48_000, 2), 3000, Metadata.EMPTY, 0),
                lpw(StreamFormat.of(16_000, 2), 500, Metadata.EMPTY, 10),
                lpw(new StreamFormat(4000, 6, 0x3F, SampleType.FLOAT32), 700, Metadata.EMPTY, 4),
                lpw(StreamFormat.of(384_000, 1), 0, Metadata.EMPTY, 6),
                frozen("metadata"),
                frozen("random-3-channels"),
                frozen("repeats-with-patches"),
                frozen("repeats-in-sections"),
                frozen("repeats-random-pair"),
                frozen("pairs-repeats"),
                frozen("pairs-random-repeats"));
    }

    static byte[] frozen(String name) throws IOException {
        return Files.readAllBytes(Path.of("frozen/intact", name + ".lpw"));
    }

    private static byte[] lpw(StreamFormat format, int frames, Metadata metadata, double quality) throws IOException {
        Random random = new Random(1);
        float[] samples = new float[frames * format.channels()];
        for (int i = 0; i < samples.length; i++) {
            int frame = i / format.channels();
            double burst = frame % 400 > 380 ? 0.3 : 0.003;
            samples[i] = (float) (0.3 * Math.sin(0.2 * frame) + burst * random.nextGaussian());
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        EncoderOptions options = EncoderOptions.DEFAULT.withQuality(quality).withLength(quality < 5 ? frames : -1);
        try (LapwingEncoder encoder = LapwingEncoder.open(out, format, metadata, options)) {
            encoder.write(samples, 0, frames);
        }
        return out.toByteArray();
    }

    static byte[] wav(Metadata metadata) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        WavWriter writer =
                WavWriter.open(out, new StreamFormat(8000, 1, 4, SampleType.INT16), OptionalLong.of(2), metadata);
        writer.write(new float[] {0.5f, -0.5f}, 0, 2);
        writer.finish();
        return out.toByteArray();
    }

    static List<byte[]> filesIn(Path folder, String pattern) throws IOException {
        List<byte[]> contents = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                if (file.getFileName().toString().matches(pattern)) {
                    contents.add(Files.readAllBytes(file));
                }
            }
        }
        return contents;
    }

    static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static byte[] latin1(String text) {
        return text.getBytes(ISO_8859_1);
    }
}
