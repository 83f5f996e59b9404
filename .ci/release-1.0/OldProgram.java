import dev.lapwing.DecoderOptions;
import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.model.Cue;
import dev.lapwing.model.Downmix;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import dev.lapwing.sampler.Sample;
import dev.lapwing.sampler.Voice;
import dev.lapwing.spi.LapwingSound;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Written against release 1.0.0. It writes some files into a folder, or prints what it reads from them. */
public final class OldProgram {
    private static final int FRAMES = 40_000;

    private OldProgram() {}

    public static void main(String[] args) throws IOException, UnsupportedAudioFileException {
        Path folder = Files.createDirectories(Path.of(args[1]));
        if (args[0].equals("write")) {
            write(folder);
        } else {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.filter(any -> any.toString().endsWith(".lpw"))
                        .sorted()
                        .toList()) {
                    read(file);
                }
            }
        }
    }

    private static void write(Path folder) throws IOException, UnsupportedAudioFileException {
        note(folder.resolve("mono.lpw"), StreamFormat.of(8_000, 1), EncoderOptions.DEFAULT.withBitRate(16_000));
        note(folder.resolve("stereo.lpw"), StreamFormat.of(44_100, 2), EncoderOptions.DEFAULT.withEffort(7));
        note(folder.resolve("surround.lpw"), StreamFormat.of(48_000, 6), EncoderOptions.DEFAULT.withQuality(2));
        Path wav = folder.resolve("stereo.wav");
        AudioFiles.decode(folder.resolve("stereo.lpw"), wav);
        AudioFiles.encode(wav, folder.resolve("from-wav.lpw"));
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(wav.toFile())) {
            AudioSystem.write(
                    audio, LapwingSound.TYPE, folder.resolve("java-sound.lpw").toFile());
        }
        Lapwing.retag(
                folder.resolve("java-sound.lpw"),
                Metadata.builder().addTag("title", "Retagged").build());
    }

    /** A tone with some noise, a loop and a release. */
    private static void note(Path file, StreamFormat format, EncoderOptions options) throws IOException {
        Metadata metadata = Metadata.builder()
                .addTag("title", "Pipe")
                .addLoop(Loop.of(10_000, 20_000))
                .addCue(Cue.of(30_000, "release"))
                .build();
        Random random = new Random(1);
        float[] samples = new float[FRAMES * format.channels()];
        for (int i = 0; i < samples.length; i++) {
            int frame = i / format.channels();
            double phase = 2 * Math.PI * frame / 100 * (1 + i % format.channels());
            samples[i] = (float) (0.3 * Math.sin(phase) + 0.01 * random.nextGaussian());
        }
        try (LapwingEncoder encoder = LapwingEncoder.open(file, format, metadata, options)) {
            encoder.write(samples, 0, FRAMES);
            encoder.finish();
        }
    }

    private static void read(Path file) throws IOException, UnsupportedAudioFileException {
        StreamInfo info = Lapwing.info(file);
        Metadata metadata = info.metadata();
        print(file.getFileName(), info.version(), info.frames(), info.bitRate(), info.peak());
        print(
                "  metadata",
                metadata.tags(),
                metadata.loops().size(),
                metadata.cues().size());
        print("  intact", Lapwing.verify(file).isIntact());
        try (AudioInput input = AudioInput.open(file)) {
            for (float[] channel : input.readAll()) {
                printSamples("  channel", channel);
            }
        }
        try (LapwingDecoder decoder = LapwingDecoder.open(file, DecoderOptions.DEFAULT.withDownmix(Downmix.MONO))) {
            short[] looped = new short[FRAMES];
            decoder.seek(12_345);
            decoder.loop(Loop.of(10_000, 20_000), LapwingDecoder.FOREVER);
            print("  looped", decoder.read(looped, 0, FRAMES), decoder.position());
            printSamples("  looped", looped.length, i -> looped[i]);
        }
        try (LapwingDecoder decoder = LapwingDecoder.open(file)) {
            float[] played = new float[FRAMES * info.format().channels()];
            Voice voice = new Voice();
            voice.noteOn(Sample.read(decoder));
            voice.read(played, 0, 25_000);
            voice.noteOff();
            print("  voice", voice.read(played, 0, FRAMES));
            printSamples("  voice", played);
        }
        try (AudioInputStream audio = AudioSystem.getAudioInputStream(file.toFile())) {
            print("  Java Sound", audio.getFormat());
            ShortBuffer samples = ByteBuffer.wrap(audio.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            printSamples("  Java Sound", samples.limit(), samples::get);
        }
    }

    private static void printSamples(String name, float[] samples) {
        printSamples(name, samples.length, i -> Math.round(32_768 * samples[i]));
    }

    /** Each has a line of its own, since decoders may differ by 1 in 16 bits. */
    private static void printSamples(String name, int count, IntUnaryOperator samples) {
        print(name, count);
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < count; i++) {
            lines.append(samples.applyAsInt(i)).append('\n');
        }
        System.out.print(lines);
    }

    private static void print(Object... values) {
        System.out.println(Arrays.toString(values));
    }
}
