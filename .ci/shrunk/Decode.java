import dev.lapwing.DecoderOptions;
import dev.lapwing.LapwingDecoder;
import dev.lapwing.model.Downmix;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/** Does what a game does with each file that is named, and prints checksums of what it gets, or the refusal. */
public final class Decode {
    private static final int FRAMES = 1000;

    private Decode() {}

    public static void main(String[] paths) throws IOException {
        for (String path : paths) {
            File file = new File(path);
            byte[] bytes = new byte[(int) file.length()];
            try (DataInputStream in = new DataInputStream(new FileInputStream(file))) {
                in.readFully(bytes);
            }
            for (int use = 0; use < 3; use++) {
                try {
                    System.out.println(path + " decoded: "
                            + (use == 0 ? sound(bytes) : use == 1 ? music(bytes) : download(bytes)));
                } catch (IOException e) {
                    System.out.println(path + " refused: " + e.getMessage());
                }
            }
        }
    }

    private static String sound(byte[] bytes) throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(bytes)) {
            return Arrays.hashCode(decoder.readAll(1 << 26)) + " "
                    + decoder.info().seconds();
        }
    }

    private static String music(byte[] bytes) throws IOException {
        DecoderOptions options =
                DecoderOptions.DEFAULT.withDownmix(Downmix.STEREO).withSalvage(true);
        try (LapwingDecoder decoder = LapwingDecoder.open(ByteBuffer.wrap(bytes), options)) {
            decoder.setLooping(true);
            decoder.seekSeconds(0.01);
            CRC32 sum = new CRC32();
            byte[] block = new byte[4 * FRAMES];
            for (int i = 0; i < 50; i++) {
                int frames = i % 2 == 0 ? decoder.read(block, 0, FRAMES) : decoder.read(ByteBuffer.wrap(block));
                sum.update(block, 0, 4 * Math.max(0, frames));
            }
            return sum.getValue() + " " + decoder.positionAfter(0, FRAMES) + " "
                    + decoder.damage().size() + " " + decoder.info().metadata().tags() + " "
                    + decoder.info().metadata().cues().size();
        }
    }

    private static String download(byte[] bytes) throws IOException {
        try (LapwingDecoder decoder = LapwingDecoder.open(new ByteArrayInputStream(bytes))) {
            float[] block = new float[FRAMES * decoder.format().channels()];
            int sum = 0;
            while (decoder.read(block, 0, FRAMES) >= 0) {
                sum = 31 * sum + Arrays.hashCode(block);
            }
            return sum + " " + decoder.position();
        }
    }
}
