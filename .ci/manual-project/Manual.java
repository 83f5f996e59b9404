import dev.lapwing.EncoderOptions;
import dev.lapwing.Lapwing;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.LapwingEncoder;
import dev.lapwing.model.Loop;
import dev.lapwing.model.Metadata;
import dev.lapwing.model.StreamFormat;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Runs the snippets of the README and of the library's page, which .ci/manual puts in. */
class Manual {
    private static long played;

    public static void main(String[] args) throws Exception {
        // SNIPPET java ../README.md 2
        // SNIPPET java ../README.md 3
        require(audio.getFrameLength() == Lapwing.info(Path.of("song.lpw")).frames(), "Java Sound's length");
        library(Path.of("made.lpw"), StreamFormat.of(48_000, 2), 96_000, 200_000);
    }

    private static void library(Path path, StreamFormat format, int frames, long framesPlayed) throws Exception {
        float[] samples = new float[2 * frames];
        Random random = new Random(1);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (0.1 * random.nextGaussian());
        }
        // SNIPPET java library.md 1
        // SNIPPET java library.md 2
        require(even.bitRate().isEmpty(), "a quality in place of the bit rate");
        // SNIPPET java library.md 3
        require(played == frames, "every frame");
        // SNIPPET java library.md 4
        // SNIPPET java library.md 5
        require(Lapwing.info(path).metadata().tags().size() == 2, "both tags");
    }

    private static void play(short[] buffer, int count) {
        played += count;
    }

    private static void require(boolean condition, String what) {
        if (!condition) {
            throw new AssertionError("expected " + what);
        }
    }
}
