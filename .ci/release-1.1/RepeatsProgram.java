import dev.lapwing.DecoderOptions;
import dev.lapwing.EncoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.StreamInfo;
import dev.lapwing.io.AudioFiles;
import dev.lapwing.io.AudioInput;
import dev.lapwing.io.InputOptions;
import dev.lapwing.model.Downmix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Written against what release 1.1.0 added. Given a WAV file that repeats itself, it encodes that into a folder. Given
 * none, it prints what it reads from the folder.
 */
public final class RepeatsProgram {
    private static final int LOOPED_FRAMES = 20_000;

    private RepeatsProgram() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[1]));
        if (args[0].equals("write")) {
            EncoderOptions repeats = EncoderOptions.DEFAULT.withRepeats(true).withMaxVersion(2);
            AudioFiles.encode(Path.of(args[2]), folder.resolve("repeats.lpw"), repeats);
            AudioFiles.encode(Path.of(args[2]), folder.resolve("budget.lpw"), repeats.withHistoryBudget(500_000));
        } else {
            for (String name : List.of("repeats.lpw", "budget.lpw")) {
                read(folder.resolve(name));
            }
        }
    }

    private static void read(Path file) throws IOException {
        DecoderOptions options = DecoderOptions.DEFAULT.withHistoryLimit(8_000_000);
        try (LapwingDecoder decoder = LapwingDecoder.open(Files.readAllBytes(file), options)) {
            StreamInfo info = decoder.info();
            print(file.getFileName(), info.version(), info.frames(), info.historyBytes());
            short[] whole = decoder.readAll(100_000_000);
            print("  whole", whole.length);
            for (short sample : whole) {
                System.out.println(sample);
            }

            decoder.seekSeconds(
                    (info.playbackLoop().end() - 1_000.0) / info.format().sampleRate());
            decoder.setLooping(true);
            long start = decoder.position();
            ByteBuffer looped = ByteBuffer.allocate(
                            2 * LOOPED_FRAMES * info.format().channels())
                    .order(ByteOrder.LITTLE_ENDIAN);
            print("  looped", decoder.read(looped), decoder.positionSeconds(), decoder.positionAfter(start, 5_000));
            for (looped.flip(); looped.hasRemaining(); ) {
                System.out.println(looped.getShort());
            }
        }
        try (AudioInput input =
                AudioInput.open(file, InputOptions.DEFAULT.withFfmpeg(false).withDownmix(Downmix.MONO))) {
            print(
                    "  input",
                    input.isLossy(),
                    input.countFrames(),
                    input.format().channels());
        }
    }

    private static void print(Object... values) {
        System.out.println(Arrays.toString(values));
    }
}
