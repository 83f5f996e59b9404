import dev.lapwing.playback.Player;
import dev.lapwing.playback.Track;
import dev.lapwing.playback.When;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Compares what the example game has played with the core's player, from the first sample to a second after the change of
 * track. Takes the game's assets, the capture as stereo floats, the error allowed in steps of 16 bits, and the seconds
 * for which an effect may sound over the music.
 */
public class Capture {
    private static final int RATE = 48_000;
    private static final int BAR = 76_800;
    private static final int NEVER = 100 * BAR;
    /** On a busy machine, the device may reach the fade's beginning before it has been written. */
    private static final int LATE = RATE / 5;

    private static Path assets;
    private static float[] heard;

    public static void main(String[] arguments) throws IOException {
        assets = Path.of(arguments[0]);
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Path.of(arguments[1])));
        float[] all = new float[bytes.capacity() / Float.BYTES];
        bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(all);
        heard = Arrays.copyOfRange(all, onset(all) - onset(play(NEVER, NEVER, BAR)), all.length);
        double tolerance = Double.parseDouble(arguments[2]) / 32768;

        int change = findChange();
        int fade = findFade(change);
        float[] expected = play(fade, change, change + RATE);
        int first = -1;
        int last = -1;
        for (int i = 0; i < expected.length; i++) {
            if (Math.abs(heard[i] - expected[i]) > tolerance && (i / 2 < fade || i / 2 > fade + LATE)) {
                first = first < 0 ? i / 2 : first;
                last = i / 2;
            }
        }
        if (first >= 0 && last - first >= Double.parseDouble(arguments[3]) * RATE) {
            throw new AssertionError("the game differs from the player between frames " + first + " and " + last);
        }
        System.out.printf(
                "the game has the player's samples: drums from frame %d, and the other track from bar %d%n",
                fade, change / BAR);
    }

    private static int onset(float[] samples) {
        int at = 0;
        while (Math.abs(samples[at]) < 0.02) {
            at += 2;
        }
        return at;
    }

    private static int findChange() throws IOException {
        float[] chase = play(NEVER, 0, RATE);
        for (int frame = BAR; 2 * (frame + RATE) <= heard.length; frame += BAR) {
            int same = chase.length / 2;
            while (same < chase.length && Math.abs(heard[2 * frame + same] - chase[same]) < 0.001) {
                same++;
            }
            if (same == chase.length) {
                return frame;
            }
        }
        throw new AssertionError("the other track starts on no bar");
    }

    /** The fade is a straight line of one second, so each sample in its middle says where it began. */
    private static int findFade(int frames) throws IOException {
        float[] without = play(NEVER, NEVER, frames);
        float[] with = play(-1, NEVER, frames);
        double sum = 0;
        int count = 0;
        for (int i = 0; i < with.length && count < 2_000; i++) {
            double drums = with[i] - without[i];
            double gain = (heard[i] - without[i]) / drums;
            if (Math.abs(drums) > 0.03 && gain > 0.25 && gain < 0.95) {
                sum += i / 2 - gain * RATE;
                count++;
            }
        }
        if (count == 0) {
            throw new AssertionError("the drums do not fade in");
        }
        return (int) Math.round(sum / count);
    }

    private static float[] play(int fade, int change, int frames) throws IOException {
        Track calm = Track.of(assets.resolve("calm.lpw"), assets.resolve("drums.lpw"));
        Track chase = Track.of(assets.resolve("chase.lpw"));
        calm.setLooping(true);
        calm.setStemVolume(1, fade < 0 ? 1 : 0, 0);
        float[] samples = new float[2 * frames];
        try (Player player = new Player(RATE, 2)) {
            player.play(change == 0 ? chase : calm);
            int toFade = Math.max(0, Math.min(fade, frames));
            int toRequest = Math.max(toFade, Math.min(change - 1, frames));
            player.read(samples, 0, toFade);
            calm.setStemVolume(1, 1, 1);
            player.read(samples, 2 * toFade, toRequest - toFade);
            if (change > 0) {
                player.play(chase, When.BAR, 0);
            }
            player.read(samples, 2 * toRequest, frames - toRequest);
        }
        return samples;
    }
}
